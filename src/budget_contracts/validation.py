"""Whether an instance is a valid model: costs of at least 0, and a monotone reward from 0 up to at most 1."""

import unicodedata
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import starmap
from operator import truediv
from weakref import WeakValueDictionary

from budget_contracts.errors import InputError
from budget_contracts.exact import brief, quoted
from budget_contracts.instance import Instance
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Reward, Symmetric, Table
from budget_contracts.typed import Typed

# An instance never changes, yet is validated on loading and again for each budget. Hashing a large one would be slow.
_PASSED = WeakValueDictionary[int, Instance]()
_PROBABILITY = "a reward is a probability, so it is at most 1"
_OWN_CHANCES = "; if each is an agent's own chance of success, use --reward independent (in JSON, the type independent)"


def validate(instance: Instance) -> None:
    """Raise InputError, with the place and the cause, unless the instance is a valid model.

    A reward that is given as a function is not called, so nothing is checked about its values.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, not {type(instance).__name__}: load() reads one from a file")
    if _PASSED.get(id(instance)) is not instance:
        _check_instance(instance)
        _PASSED[id(instance)] = instance


def _check_instance(instance: Instance) -> None:
    reward, names = instance.reward, instance.names
    _check_names(names)
    if instance.agents and not 0 <= min(instance.agents) <= max(instance.agents) < reward.size:
        raise InputError(f"agents are numbered from 0 to {reward.size - 1}")
    _check_range(instance.costs, lambda i: f"the cost of agent {quoted(names[i])}", capped=False)
    if isinstance(reward, Additive | Independent):
        _check_range(reward.values, lambda i: f"the value of agent {quoted(names[i])}")
    if isinstance(reward, Additive):
        _check_total(reward.values, "the values of the additive reward", _OWN_CHANCES)
    elif isinstance(reward, Coverage):
        _check_coverage(reward, names)
    elif isinstance(reward, XOS):
        for position, clause in enumerate(reward.clauses):
            _check_clause(clause, f"reward.clauses[{position}]", names)
    elif isinstance(reward, Symmetric):
        _check_symmetric(reward.values)
    elif isinstance(reward, Table):
        _check_table(reward, names)
    elif isinstance(reward, Typed):
        _check_everyone(reward)


def name_key(name: str) -> str:
    """Names that look alike on the page are one name, however their accents and spaces are stored."""
    return " ".join(unicodedata.normalize("NFC", name).split())


def _check_names(names: Sequence[str]) -> None:
    first: dict[str, int] = {}
    for agent, name in enumerate(names):
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"agents[{agent}]: a name must be text that is not blank")
        if (earlier := first.setdefault(name_key(name), agent)) != agent:
            raise InputError(f"agents[{agent}]: duplicate name {quoted(name)}, already used by agents[{earlier}]")


def _check_range(numbers: Sequence[Fraction], place: Callable[[int], str], *, capped: bool = True) -> None:
    for position, number in enumerate(numbers):
        if not isinstance(number, Fraction):
            raise InputError(f"{place(position)} must be a number, not {type(number).__name__}")
        numerator, denominator = number.as_integer_ratio()
        if numerator < 0:
            raise InputError(f"{place(position)} is negative: {brief(number)}")
        if capped and numerator > denominator:
            raise InputError(f"{place(position)} is {brief(number)}, above 1: {_PROBABILITY}")


def _check_total(numbers: Sequence[Fraction], what: str, hint: str = "") -> None:
    # The solver's package imports this module.
    from budget_contracts.solver.totals import sum_at_most, sum_bounds

    if sum_at_most(numbers, Fraction(1)):
        return
    total = float(sum_bounds(numbers))
    amount = f"{total:.10g}" if total > 1 + 1e-9 else "just over 1 (round them down, or write fractions)"
    raise InputError(f"{what} add up to {amount}: {_PROBABILITY}{hint if total > 1 + 1e-9 else ''}")


def _check_coverage(reward: Coverage, names: Sequence[str]) -> None:
    _check_range(reward.weights, lambda item: f"reward.weights[{item}]")
    items = frozenset(range(len(reward.weights)))
    for name, covered in zip(names, reward.covers, strict=True):
        for item in covered - items:
            raise InputError(f"agent {quoted(name)} covers item {item!r}, but the {len(items)} items count from 0")
    _check_total([reward.weights[item] for item in frozenset().union(*reward.covers)], "the covered weights")


def _check_clause(clause: Sequence[Fraction], place: str, names: Sequence[str]) -> None:
    if len(clause) != len(names):
        raise InputError(f"{place} has {len(clause)} values, but there are {len(names)} agents")
    _check_range(clause, lambda i: f"the value of agent {quoted(names[i])} in {place}")
    _check_total(clause, f"the values of {place}")


def _check_listed(values: Sequence[Fraction]) -> None:
    _check_range(values, lambda position: f"reward.values[{position}]")
    if values[0] != 0:
        raise InputError(f"reward.values[0] is {brief(values[0])}, but the reward of the empty team must be 0")


def _check_symmetric(values: Sequence[Fraction]) -> None:
    _check_listed(values)
    for count in range(1, len(values)):
        if values[count] < values[count - 1]:
            raise _not_monotone(values, count - 1, count, "one more agent")


def _check_table(reward: Table, names: Sequence[str]) -> None:
    import numpy as np

    values = reward.values
    if len(values) != 1 << reward.size:
        raise InputError(f"reward.values has {len(values)} numbers, but a table needs a power of 2")
    _check_listed(values)
    # Rounding keeps order, so floats settle every pair except unequal numbers that round alike. Where ties are
    # many, equal numbers get equal labels, which spares comparing them one by one.
    ratios = list(map(Fraction.as_integer_ratio, values))
    rounded = np.fromiter(starmap(truediv, ratios), float)
    labels = None
    for agent, name in enumerate(names):
        bit = 1 << agent
        without = np.arange(len(values)).reshape(-1, 2, bit)[:, 0].ravel()
        doubtful = without[rounded[without] >= rounded[without + bit]]
        if len(doubtful) > len(values) // 100:
            if labels is None:
                labels = np.fromiter(map(dict[tuple[int, int], int]().setdefault, ratios, range(len(ratios))), int)
            doubtful = doubtful[labels[doubtful] != labels[doubtful + bit]]
        for position in doubtful.tolist():
            if values[position] > values[position + bit]:
                raise _not_monotone(values, position, position + bit, f"agent {quoted(name)}")


def _not_monotone(values: Sequence[Fraction], before: int, after: int, added: str) -> InputError:
    return InputError(
        f"the reward is not monotone: adding {added} lowers it from {brief(values[before])} (reward.values[{before}])"
        f" to {brief(values[after])} (reward.values[{after}])"
    )


def _check_everyone(reward: Reward) -> None:
    if (whole := reward(frozenset(range(reward.size)))) > 1:
        raise InputError(f"the reward of all agents together is {brief(whole)}, above 1: {_PROBABILITY}")
