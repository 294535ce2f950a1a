"""Counts the queries that a claim's code makes to the reward."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from budget_contracts.exact import Extended, Team
from budget_contracts.instance import Instance
from budget_contracts.rewards import Oracle
from verify.engines.exact.replay import computed
from verify.engines.exact.world import Choices, World
from verify.language.model import additive, subadditive, submodular, xos
from verify.language.statement import Statement
from verify.language.terms import FALSE, TRUE, I, substitute, subterms

_CLASSES = (additive(), submodular(), xos(), subadditive())


class _Exhausted(BaseException):
    """Stops code that is past its bound, which on a large instance might never end. No `except Exception` hides it."""


@dataclass(frozen=True)
class Count:
    """`most_demand` is None if the claim does not bound demand queries."""

    agents: int
    value: int
    demand: int
    most_value: Extended
    most_demand: Extended | None

    @property
    def excess(self) -> str:
        """The bound that the code broke, if any."""
        pairs = (("value", self.value, self.most_value), ("demand", self.demand, self.most_demand))
        broken = (
            f"the code made {made} {kind} queries, and its bound is {most}"
            for kind, made, most in pairs
            if most is not None and made > most
        )
        return next(broken, "")

    @property
    def beats_brute_force(self) -> bool:
        """Whether trying every team would have broken the bounds. One demand query can try them all."""
        demand = self.most_demand if self.most_demand is not None else 0
        return self.demand <= demand and self.most_value + demand < 2**self.agents


def counted(statement: Statement, world: World, most_value: Extended, most_demand: Extended | None) -> Count:
    """Run the code behind a counting oracle, until it ends or is past a bound."""
    original, codes = world.values[I].original, {**statement.results, **statement.outputs}
    # Code may be told the reward's class for free. Deciding it from the oracle would take every team.
    told = {word: TRUE if world.value(word) else FALSE for word in _CLASSES if word in set(subterms(*codes.values()))}

    def value(team: Team) -> Fraction:
        if oracle.value_queries > most_value:
            raise _Exhausted
        return Fraction(original.reward(team))

    def demand(prices: Sequence[Extended]) -> Team:
        if most_demand is not None and oracle.demand_queries > most_demand:
            raise _Exhausted
        return frozenset(original.reward.demand(prices))

    oracle: Oracle = Oracle(original.reward.size, value, demand=demand, promised_class=original.reward.known_class)
    with suppress(_Exhausted):
        counting = world.giving({I: Instance(oracle, original.costs)}, Choices())
        computed(counting, {var: substitute(code, told) for var, code in codes.items()})
    return Count(len(original.agents), oracle.value_queries, oracle.demand_queries, most_value, most_demand)
