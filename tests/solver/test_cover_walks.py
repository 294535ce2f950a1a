"""The heuristics for covers that are too dense to prove."""

from fractions import Fraction as F
from itertools import islice
from random import Random

import pytest

from budget_contracts import PROFIT, REWARD, Coverage, Instance, solve
from budget_contracts.solver.search.coverage import CoverageModel
from budget_contracts.solver.search.model import Record
from budget_contracts.solver.search.tabu import grow

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def planted_cover(seed, size, planted):
    """A few agents split the items, 8 each, for exactly half the reward. The others cover more for a smaller share."""
    rng, items = Random(seed), list(range(8 * planted))
    rng.shuffle(items)
    agents = [(items[start::planted], F(1, 2 * planted)) for start in range(planted)]
    for _ in range(size - planted):
        agents.append((rng.sample(items, rng.randint(10, 13)), F(rng.randint(70, 96), 200 * planted)))
    rng.shuffle(agents)
    reward = Coverage([F(1, len(items))] * len(items), [cover for cover, _ in agents])
    return Instance(reward, [share * len(cover) / len(items) for cover, share in agents])


def walked(instance, budget, objective, steps):
    """The record after so many steps of each of the model's own walks."""
    model = CoverageModel(instance, budget, objective)
    record = Record(model)
    list(grow(model, record))
    for _, walk in model.own_walks(record):
        assert all(work > 0 for work in islice(walk, steps))
    return record


@pytest.mark.parametrize(("seed", "size", "planted"), [(0, 300, 15), (1, 1000, 20)])
def test_the_default_finds_agents_who_are_poor_alone_and_fit_together(seed, size, planted):
    solution = solve(planted_cover(seed, size, planted), "1/2", REWARD)
    assert (solution.value, solution.guarantee) == (1, 1)


def test_a_budget_that_is_not_reached_does_not_change_the_walks():
    instance = planted_cover(0, 300, 15)
    assert len({walked(instance, budget, PROFIT, 300).team for budget in (F(1, 2), F(3, 4), F(1))}) == 1


def test_the_walks_stay_within_the_budget_on_ties_and_zeros(cases):
    for instance, budget, objective, _ in cases("coverage", 40):
        assert instance.payment(walked(instance, budget, objective, 40).team) <= budget
