"""A reward seen through its oracles: each query is counted, checked, and not asked twice in a row."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import lru_cache

from budget_contracts.errors import InputError
from budget_contracts.exact import INFINITY, ZERO, Extended, Team, brief
from budget_contracts.instance import Instance
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Oracle, Reward, RewardClass, Symmetric, Table
from budget_contracts.rounding import float_step
from budget_contracts.typed import Typed

FLOAT_NOISE = Fraction(1, 10**12)
"""How far a function of the user's may stray above 1, or fall, and still count as valid: it may compute in floats."""

_NOISE_IN_STEPS = 8
_MARGIN_IN_NOISES = 1000

_REMEMBERED_MEMBERS = 1_000_000
_REMEMBERED_MARGINALS = 256


def is_black_box(reward: Reward) -> bool:
    """Whether the values come from the user's own code, so that nothing is known of them before they are asked."""
    return not isinstance(reward, Additive | Independent | Symmetric | Table | Coverage | XOS | Typed)


def float_noise(reward: Reward) -> Fraction:
    """FLOAT_NOISE, or more once the user's function has returned a float that is narrower than Python's."""
    while isinstance(reward, Counted):
        reward = reward.inner
    return max(FLOAT_NOISE, _NOISE_IN_STEPS * float_step(reward.result_types if isinstance(reward, Oracle) else ()))


def float_margin(reward: Reward) -> Fraction:
    """The part of the budget by which that noise is allowed to move a payment."""
    return min(_MARGIN_IN_NOISES * float_noise(reward), Fraction(1, 10))


class Counted(Reward):
    """Counts the queries that reach `inner`. `effort` estimates their time, and is the same on every machine."""

    def __init__(self, inner: Reward) -> None:
        self.inner = inner
        self.value_queries = self.demand_queries = self.effort = 0
        self.remember(False)

    def remember(self, on: bool) -> None:
        """Forget every answer, and keep the coming ones or not."""
        self._value = lru_cache(_REMEMBERED_MEMBERS // (self.size + 8))(self._ask) if on else self._ask
        self._marginals = lru_cache(_REMEMBERED_MARGINALS if on else 0)(self._ask_marginals)

    def within(self, instance: Instance) -> Instance:
        """The instance, with this in place of its reward."""
        return Instance(self, instance.costs, instance.names, agents=instance.agents)

    @property
    def size(self) -> int:
        return self.inner.size

    @property
    def known_class(self) -> RewardClass:
        return self.inner.known_class

    def __call__(self, team: Team) -> Fraction:
        return self._value(team)

    def marginals(self, team: Team) -> dict[int, Fraction]:
        return self._marginals(team)

    def demand(self, prices: Sequence[Extended]) -> Team:
        self.demand_queries += 1
        team = self.inner.demand(prices)
        for agent in team:
            if agent not in range(self.size) or prices[agent] == INFINITY:
                raise InputError(f"the demand function chose {agent!r}, which is not an agent with a finite price")
        return frozenset(map(int, team))

    def kind_of(self, agent: int) -> Hashable:
        return self.inner.kind_of(agent)

    def _ask(self, team: Team) -> Fraction:
        self.value_queries += 1
        value = self.inner(team)
        if not isinstance(value, Fraction):
            raise InputError(f"the reward of {_describe(team)} must be a number, not {type(value).__name__}")
        top, bottom = value.as_integer_ratio()
        if not 0 <= top <= (bottom if team else 0):
            if team and 1 < value <= 1 + float_noise(self):
                return Fraction(1)
            rule = "a reward is a probability, from 0 to 1" if team else "it must be 0"
            raise InputError(f"the reward of {_describe(team)} is {brief(value)}, but {rule}")
        self.effort += (2 + len(team) // 8) * _length(value)
        return value

    def _ask_marginals(self, team: Team) -> dict[int, Fraction]:
        if type(self.inner).marginals is Reward.marginals:
            marginals = super().marginals(team)
        else:
            marginals = self.inner.marginals(team)
            self.value_queries += len(team)
            self.effort += (2 + len(team)) * _length(self(team))
        for agent in [agent for agent, marginal in marginals.items() if marginal.numerator < 0]:
            if marginals[agent] < -float_noise(self):
                raise InputError(f"the reward is not monotone: {_describe(team)} is worth more without {agent}")
            marginals[agent] = ZERO
        return marginals


def _length(value: Fraction) -> int:
    return 1 + value.denominator.bit_length() // 256


def _describe(team: Team) -> str:
    shown = ", ".join(map(str, sorted(team)[:8])) + (", …" if len(team) > 8 else "")
    return f"the team {{{shown}}}" if team else "the empty team"
