"""Seeded random instances, with small denominators so that ties and zeros are common."""

import random
from fractions import Fraction
from itertools import accumulate

import pytest

from budget_contracts import XOS, Additive, Coverage, Curve, Independent, Instance, Symmetric, Table, Typed, load


def _parts_of_one(rng, count):
    return [Fraction(rng.randint(0, 6), 6 * count) for _ in range(count)]


def _curve(rng, kinds, scale):
    lines = [(rng.randint(1, 6), 0), (rng.randint(0, 2), rng.randint(0, 10))]
    return Curve(rng.sample(range(kinds), rng.randint(1, 2)), [(a * scale, b * scale) for a, b in lines])


def _typed(rng, size):
    parts = [[_curve(rng, 3, Fraction(1, 12 * size)) for _ in range(2)] for _ in range(rng.randint(1, 3))]
    return Typed([rng.randrange(3) for _ in range(size)], parts)


def _table(rng, size):
    values = [0]
    for mask in range(1, 1 << size):
        values.append(max(values[mask & ~(1 << i)] for i in range(size) if mask >> i & 1) + rng.randint(0, 3))
    return Table(Fraction(value, 3 * size) for value in values)


REWARDS = {
    "additive": lambda rng, size: Additive(_parts_of_one(rng, size)),
    "independent": lambda rng, size: Independent(Fraction(rng.randint(0, 8), 8) for _ in range(size)),
    "coverage": lambda rng, size: Coverage(
        _parts_of_one(rng, 2 * size), [rng.sample(range(2 * size), rng.randint(0, min(3, size))) for _ in range(size)]
    ),
    "xos": lambda rng, size: XOS(_parts_of_one(rng, size) for _ in range(3)),
    "typed": _typed,
    "symmetric": lambda rng, size: Symmetric([0, *accumulate(_parts_of_one(rng, size))]),
    "table": _table,
}


@pytest.fixture(params=REWARDS)
def kind(request):
    return request.param


@pytest.fixture
def instances():
    """instances(kind, size, count) gives valid instances in which interchangeable agents cost the same."""

    def make(kind, size, count):
        for seed in range(count):
            rng = random.Random(seed)
            reward = REWARDS[kind](rng, size)
            rates = {reward.kind_of(i): Fraction(rng.choice([0, 1, 1, 2, 3, 5, 12]), 5 * size) for i in range(size)}
            costs = [rates[reward.kind_of(i)] * reward(frozenset({i})) for i in range(size)]
            yield Instance(reward, costs)

    return make


@pytest.fixture
def read(tmp_path):
    def write_and_load(content, name="team.txt", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(tmp_path / name, **options)

    return write_and_load
