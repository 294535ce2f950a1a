"""Instances on which to count queries. The large ones have far too many teams for any code to try them all."""

from collections.abc import Callable
from fractions import Fraction

from budget_contracts import XOS, Additive, Coverage, Instance
from budget_contracts.rewards import Reward
from verify.notation import draws

_LEVELS = (1, 2, 1, 3, 5, 8)


def _family(rewards: Callable[[draws.Dice, int], Reward], agents: int = 48) -> draws.Instances:
    """Every agent is light, and all together cost up to about 1, so that large teams are worth considering."""

    def build(dice: draws.Dice) -> Instance:
        count = agents if dice.large else dice.choice((12, 1, 2, 5))
        reward = rewards(dice, count)
        marginals, load = reward.marginals(frozenset(range(count))), Fraction(1, dice.choice((4, 2, 8)))
        return Instance(
            reward, [marginals[agent] * load * dice.choice((1, 2)) / max(count, 2) for agent in range(count)]
        )

    return build


def _values(dice: draws.Dice, count: int) -> list[Fraction]:
    levels = [dice.choice(_LEVELS) for _ in range(count)]
    return [Fraction(level, sum(levels)) for level in levels]


def _additive(dice: draws.Dice, count: int) -> Reward:
    return Additive(_values(dice, count))


def _coverage(dice: draws.Dice, count: int) -> Reward:
    return Coverage(_values(dice, count + 2), [{agent, dice.integer(0, count + 1)} for agent in range(count)])


def _clauses(dice: draws.Dice, count: int) -> Reward:
    """One agent alone is worth a third, which shrinks the marginals of small teams."""
    star = [Fraction(agent == 0, 3) for agent in range(count)]
    return XOS([_values(dice, count), _values(dice, count), star])


many_additive = _family(_additive)
some_additive = _family(_additive, 32)
"""For code whose tables grow with n³."""
many_submodular = _family(_coverage)
many_xos = _family(_clauses)
