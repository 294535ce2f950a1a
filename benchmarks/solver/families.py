"""Seeded instances of each reward type."""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt
from random import Random

from budget_contracts import (
    XOS,
    Additive,
    Coverage,
    Curve,
    Independent,
    Instance,
    Oracle,
    Reward,
    Symmetric,
    Table,
    Typed,
)


def _spread(rng: Random, count: int, density: float = 1) -> list[Fraction]:
    """Numbers that add up to 1, of which about `density` are large."""
    raw = [rng.randint(20, 100) if rng.random() < density else rng.randint(0, 10) for _ in range(count)]
    total = sum(raw)
    return [Fraction(number, total) for number in raw]


def additive(rng: Random, size: int) -> Reward:
    return Additive(_spread(rng, size))


def independent(rng: Random, size: int) -> Reward:
    return Independent(Fraction(rng.randint(200, 1000), 250 * size + 1000) for _ in range(size))


def coverage(rng: Random, size: int) -> Reward:
    return Coverage(_spread(rng, 4 * size), (rng.sample(range(4 * size), rng.randint(3, 10)) for _ in range(size)))


def xos(rng: Random, size: int, clauses: int = 4) -> Reward:
    return XOS(_spread(rng, size, 0.6) for _ in range(clauses))


def typed(rng: Random, size: int) -> Reward:
    def curve() -> Curve:
        slope = Fraction(rng.randint(5, 10), 10 * size)
        return Curve(rng.sample(range(5), 2), [(slope, 0), (slope / 3, Fraction(1, 10)), (0, Fraction(1, 3))])

    return Typed((rng.randrange(5) for _ in range(size)), ([curve(), curve(), curve()] for _ in range(3)))


def with_complements(rng: Random, size: int) -> Reward:
    """A table that is not subadditive: an additive function to the power 3/2."""
    sums = [0]
    for _ in range(size):
        step = rng.randint(20, 100)
        sums += [total + step for total in sums]
    values = {total: Fraction(isqrt(total**3), isqrt(sums[-1] ** 3)) for total in set(sums)}
    return Table(map(values.__getitem__, sums))


def hidden(reward: Reward, *, demand: bool = False) -> Reward:
    """The same reward, as a user's own function."""
    return Oracle(reward.size, reward, demand=reward.demand if demand else None, promised_class=reward.known_class)


FAMILIES: dict[str, Callable[[Random, int], Reward]] = {
    "additive": additive,
    "independent": independent,
    "coverage": coverage,
    "xos": xos,
    "typed": typed,
}


def priced(rng: Random, reward: Reward, typical_share: Fraction) -> Instance:
    """Costs at which each agent's share alone is between 1/5 and 9/5 of the typical one."""
    shares = (typical_share * Fraction(rng.randint(20, 180), 100) for _ in range(reward.size))
    return Instance(reward, (share * reward(frozenset({agent})) for agent, share in enumerate(shares)))


def symmetric(rng: Random, size: int) -> Reward:
    return Symmetric(Fraction(count, count + size // 7) for count in range(size + 1))


def with_shares(rng: Random, reward: Reward, low: float = 0.01, high: float = 0.1) -> Instance:
    """Costs as a program would compute them, in floats, at which each agent's share alone is in this range."""
    alone = (float(reward(frozenset({agent}))) for agent in range(reward.size))
    return Instance(reward, [value * rng.uniform(low, high) for value in alone])


def planted_cover(rng: Random, size: int, planted: int = 5) -> Instance:
    """A few agents split the items, 8 each, for exactly half the reward. The others cover more for a smaller share."""
    items = list(range(8 * planted))
    rng.shuffle(items)
    agents = [(items[start::planted], Fraction(1, 2 * planted)) for start in range(planted)]
    for _ in range(size - planted):
        agents.append((rng.sample(items, rng.randint(10, 13)), Fraction(rng.randint(70, 96), 200 * planted)))
    rng.shuffle(agents)
    reward = Coverage([Fraction(1, len(items))] * len(items), [cover for cover, _ in agents])
    return Instance(reward, [share * len(cover) / len(items) for cover, share in agents])
