"""An instance that answers each question once."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import Any

from budget_contracts.errors import InputError
from budget_contracts.exact import Extended, Team
from budget_contracts.instance import Instance
from budget_contracts.rewards import Oracle, Reward, RewardClass
from budget_contracts.typed import Typed
from budget_contracts.validation import validate
from verify.engines.exact.operations import UnspecifiedError
from verify.language.model import ENUMERATED_AGENTS


def _guaranteed_class(reward: Reward) -> RewardClass:
    """What one of the library's representations guarantees, with numbers that it allows. A promise is no proof."""
    built_in = type(reward).__module__ in (Reward.__module__, Typed.__module__) and not isinstance(reward, Oracle)
    if built_in and reward.known_class < RewardClass.GENERAL:
        with suppress(InputError):
            validate(Instance(reward, [0] * reward.size))
            return reward.known_class
    return RewardClass.GENERAL


class Lazy(dict[Any, Any]):
    """Computes each entry when it is first looked up."""

    def __init__(self, compute: Callable[[Any], Any]) -> None:
        self._compute = compute

    def __missing__(self, key: Any) -> Any:
        found = self[key] = self._compute(key)
        return found


def _answering_once(answer: Callable[[Team], Any]) -> Callable[[Team], Any]:
    """Like `functools.cache`, which takes longer to set up than most cases take to run."""
    return Lazy(answer).__getitem__


class _RememberedReward(Reward):
    def __init__(self, inner: Reward) -> None:
        self._inner, self._value = inner, _answering_once(inner)

    @property
    def size(self) -> int:
        return self._inner.size

    @property
    def known_class(self) -> RewardClass:
        return self._class

    @cached_property
    def _class(self) -> RewardClass:
        return _guaranteed_class(self._inner)

    def __call__(self, team: Team) -> Fraction:
        value: Fraction = self._value(team)
        return value

    def marginals(self, team: Team) -> dict[int, Fraction]:
        return self._inner.marginals(team)

    def kind_of(self, agent: int) -> Hashable:
        return self._inner.kind_of(agent)


class Remembered(Instance):
    """An instance that answers each question once. Shipped code is given the `original`."""

    original: Instance
    _outside: tuple[Callable[[Team], Extended], Callable[[int], Extended]]

    def __init__(
        self, original: Instance, outside: tuple[Callable[[Team], Extended], Callable[[int], Extended]] | None = None
    ) -> None:
        """`outside` are the formulas of a constructed instance, which hold for other agents too."""
        reward = original.reward
        if not isinstance(reward, Typed) or _guaranteed_class(reward) is RewardClass.GENERAL:
            reward = _RememberedReward(reward)
        super().__init__(reward, original.costs, original.names, agents=original.agents)
        object.__setattr__(self, "original", original)
        object.__setattr__(self, "_outside", outside or (_unspecified, _unspecified))
        for name in ("shares", "payment", "profit"):
            object.__setattr__(self, name, _answering_once(getattr(self, name)))

    def payment(self, team: Team) -> Extended:
        return super().payment(team) if (twin := self._twin(team)) is team else self.payment(twin)

    def profit(self, team: Team) -> Extended:
        return super().profit(team) if (twin := self._twin(team)) is team else self.profit(twin)

    def _twin(self, team: Team) -> Team:
        """For one agent in a run of equal ones, the first of the run."""
        if len(team) != 1 or len(self.costs) <= ENUMERATED_AGENTS or self.reward.known_class is RewardClass.GENERAL:
            return team
        (who,) = team
        return team if self._firsts[who] == who else frozenset({self._firsts[who]})

    @cached_property
    def _firsts(self) -> list[int]:
        runs = groupby(range(len(self.costs)), lambda who: (self.reward.kind_of(who), self.costs[who]))
        return [members[0] for members in (list(run) for _, run in runs) for _ in members]

    def reward_of(self, team: Team) -> Extended:
        return self.reward(team) if team <= self.agents else self._outside[0](team)

    def cost_of(self, agent: int) -> Extended:
        return self.costs[agent] if agent in self.agents else self._outside[1](agent)

    __hash__ = object.__hash__
    __eq__ = object.__eq__


def _unspecified(_: object) -> Extended:
    raise UnspecifiedError("a formula reads a reward or a cost outside the instance")
