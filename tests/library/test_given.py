"""numpy, pandas and mappings give the instance that they mean, and anything else is an InputError."""

import warnings
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest

from budget_contracts import (
    XOS,
    Additive,
    Coverage,
    Curve,
    Independent,
    InputError,
    InputWarning,
    Instance,
    Oracle,
    RewardClass,
    Symmetric,
    Typed,
    load,
    save,
    solve,
)

VALUES, COSTS, NAMES = [0.1, 0.2, 0.3], [0.01, 0.02, 0.04], ["ann", "bo", "cy"]
PLAIN, NAMED = Instance(Additive(VALUES), COSTS), Instance(Additive(VALUES), COSTS, NAMES)
WEIGHTS, MATRIX = [0.1, 0.2, 0.3, 0.4], np.array([[1, 0, 0, 1], [0, 1, 1, 0], [0, 0, 1, 1]])
COVER = Coverage(WEIGHTS, [[0, 3], [1, 2], [2, 3]])


def backwards(keys, values):
    return dict(reversed(list(zip(keys, values, strict=True))))


@pytest.mark.parametrize("width", ["float16", "float32", "float64", "longdouble"])
@pytest.mark.parametrize("wrap", [np.array, pd.Series])
def test_floats_of_any_width(wrap, width):
    values, costs = (wrap(np.array(list(map(str, numbers))).astype(width)) for numbers in (VALUES, COSTS))
    assert Instance(Additive(values), costs) == PLAIN


def test_keys_say_whose_entry_it_is():
    by_name, values = backwards(NAMES, COSTS), dict(zip(NAMES, VALUES, strict=True))
    assert Instance(Additive(VALUES), backwards(range(3), COSTS)) == PLAIN
    assert Instance(Additive(VALUES), backwards([1, 2, 3], COSTS)) == PLAIN
    assert Instance(Additive(pd.Series(VALUES)), backwards([1, 2, 3], COSTS)) == PLAIN
    assert Instance(Additive(backwards(range(3), VALUES)), COSTS) == PLAIN
    assert Instance(Additive(VALUES), by_name, NAMES) == NAMED
    assert Instance(Additive(values), by_name) == NAMED
    assert Instance(Additive(pd.Series(values)), pd.Series(by_name)) == NAMED
    assert Instance(XOS([values, backwards(NAMES, VALUES)]), by_name) == Instance(XOS([VALUES] * 2), COSTS, NAMES)


def test_the_columns_of_a_sorted_table_stay_together():
    table = pd.DataFrame({"name": NAMES, "cost": COSTS, "value": VALUES}, index=[2, 0, 1])
    assert Instance(Additive(table["value"]), table["cost"], table["name"]) == NAMED
    assert Instance(Additive(table["value"]), table["cost"].sort_index().to_dict(), NAMES) == NAMED
    with pytest.raises(InputError, match="two orders"):
        Instance(Additive(table["value"]), table["cost"].sort_index())


def test_a_table_gives_its_rows():
    assert Instance(XOS(pd.DataFrame([VALUES], columns=NAMES)), COSTS) == Instance(XOS([VALUES]), COSTS, NAMES)
    table = pd.DataFrame(MATRIX > 0, index=NAMES, columns=list("wxyz"))
    assert Coverage(dict(zip("wxyz", WEIGHTS, strict=True)), table[list("zyxw")]) == COVER


def test_covers_as_a_matrix_or_by_key():
    assert Coverage(WEIGHTS, MATRIX > 0) == Coverage(WEIGHTS, (MATRIX > 0).tolist()) == COVER
    assert Coverage(dict(zip("wxyz", WEIGHTS, strict=True)), [{"w", "z"}, ["x", "y"], ("y", "z")]) == COVER
    with pytest.warns(InputWarning, match="matrix"):
        assert Coverage(WEIGHTS, MATRIX.astype(float)) == COVER
    assert Coverage([0.5, 0.5], [[0, 1], [0, 1]]).covers == (frozenset({0, 1}),) * 2


@pytest.mark.parametrize(
    "reward",
    [Coverage(WEIGHTS, map(np.flatnonzero, MATRIX)), Typed(np.arange(3), [[Curve(np.arange(2), np.eye(2) / 4)]])],
)
def test_numpy_integers_can_be_saved(reward, tmp_path):
    instance = Instance(reward, COSTS, np.arange(3) + 7)
    save(instance, tmp_path / "saved.json")
    assert load(tmp_path / "saved.json") == instance


@pytest.mark.parametrize("width", ["float16", "float32", "float64"])
def test_normalised_vectors_are_accepted(width):
    rng, noted = np.random.default_rng(0), 0
    for _ in range(20):
        raw = rng.random(11).astype(width)
        with warnings.catch_warnings(record=True, action="always") as notes:
            rewards = Additive(raw / raw.sum()), XOS([raw / raw.sum()]), Coverage(raw / raw.sum(), np.eye(11) > 0)
        noted += bool(notes)
        assert all(0.99 < solve(Instance(reward, [0] * 11), 1).value <= 1 for reward in rewards)
    assert 0 < noted < 20


def test_an_oracle_in_32_bit_floats_with_its_class_by_name():
    raw = np.random.default_rng(3).random(30)
    values = (raw / (raw.sum() * 1.01)).astype("float32")
    oracle = Oracle(np.int8(30), lambda team: values[list(team)].sum(), promised_class="Submodular")
    assert oracle.known_class is RewardClass.SUBMODULAR
    assert float(solve(Instance(oracle, [0.0005] * 30), 0.3).value) == pytest.approx(0.6638, abs=1e-4)


def test_types_may_be_names():
    assert Typed(["pro", "lay"], [[Curve(["pro"], [(0.5, 0)])]])(frozenset({0, 1})) == F(1, 2)


def test_costs_that_look_like_money_get_a_hint():
    assert "--worth" in solve(Instance(Additive(VALUES), [40, 60, 20]), F(3, 10)).note


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Instance([0.1, 0.2], [0, 0]), "not list"),
        (lambda: Instance(Additive(VALUES), 0.01), "must be a list"),
        (lambda: Instance(Additive(VALUES), set(COSTS)), "no order"),
        (lambda: Instance(Additive(VALUES), "000"), "text"),
        (lambda: Instance(Additive(VALUES), pd.DataFrame({"cost": COSTS})), "one column"),
        (lambda: Instance(Additive(VALUES), backwards([5, 6, 7], COSTS)), "the key '7'"),
        (lambda: Instance(Additive(VALUES), backwards("abc", COSTS), NAMES), "the key 'c'"),
        (lambda: Instance(Additive(backwards(NAMES, VALUES)), COSTS, NAMES), "another order"),
        (lambda: Independent(pd.Series([0.1, None])), r"values\[1\]: 'nan'"),
        (lambda: Additive(np.eye(2)), "not a number"),
        (lambda: Symmetric({1: 0.1, 2: 0.2}), "keys must be 0, 1, 2"),
        (lambda: XOS(VALUES), "must be a list"),
        (lambda: Coverage(WEIGHTS, MATRIX.T), "like a matrix"),
        (lambda: Coverage(WEIGHTS, 2 * MATRIX), "like a matrix"),
        (lambda: Coverage(WEIGHTS, MATRIX.T > 0), "each of 4 items"),
        (lambda: Coverage([0.5, 0.5], [[0, 1], [1, 0]]), "item numbers or a matrix"),
        (lambda: Coverage(WEIGHTS, [[0.5]]), "whole number"),
        (lambda: Curve([0], [0.1, 0]), "must be a list"),
        (lambda: Typed([0], [[0.1]]), "list of Curves"),
        (lambda: Oracle(3, 0.5), "functions"),
        (lambda: Oracle(2.5, len), "whole number"),
        (lambda: Oracle(3, len, promised_class="concave"), "unknown class"),
        (lambda: Instance(Additive(VALUES), COSTS, agents=[1, 0, 1]), "not a 0 or 1"),
        (lambda: Oracle(3, len, demand=lambda prices: np.array(prices) < 1).demand([0, 2, 0]), "whole number"),
        (lambda: load(None), "path"),
    ],
)
def test_anything_else(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


def test_a_masked_entry_is_no_number():
    with pytest.raises(InputError, match=r"\[1\].*not a number"):
        Additive(np.ma.array([0.1, 0.2], mask=[0, 1]))


@pytest.mark.parametrize("covers", [[{0: 1}, {0: 1}], np.array([[0, 1], [0, 1]])])
def test_covers_that_could_be_a_matrix_or_item_numbers_are_refused(covers):
    with pytest.raises(InputError, match="matrix of 0 and 1"):
        Coverage(["1/2", "1/2"], covers)


def test_columns_with_different_indexes_get_a_note():
    with pytest.warns(InputWarning, match="paired by position"):
        Instance(Additive(pd.Series([0.1, 0.2], index=[3, 5])), pd.Series([0.01, 0.02], index=[5, 9]))


def test_a_huge_share_beside_an_infinite_one_is_an_infinite_payment():
    tiny = F(1, 10**400)
    assert Instance(Additive([tiny, 0]), ["1/10", "1/10"]).payment(frozenset({0, 1})) == float("inf")
