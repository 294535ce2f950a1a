"""Why a formula is true or false on an instance, as the few plain facts that decide it."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import subteams
from verify.engines.exact.world import UndefinedError, World
from verify.language.definitions import unfold
from verify.language.render import RELATIONS
from verify.language.terms import Sort, Term, apply, subterms
from verify.language.words import agent, literal_team

_SEARCHED_AGENTS = 6
_LISTED_CASES = 8


def value_of(world: World, term: Term) -> Any:
    """None where the term has no value, or none within reach."""
    with suppress(UndefinedError, TooLargeError):
        return world.value(term)
    return None


def _cases(world: World, quantified: Term) -> list[Term]:
    """The body at each agent, or at each team if there are few."""
    group, function = value_of(world, quantified.args[0]) or frozenset(), quantified.args[1]
    if function.data is Sort.AGENT:
        return [apply(function, agent(member + 1)) for member in sorted(group)]
    return [apply(function, literal_team(team)) for team in subteams(group)] if len(group) <= _SEARCHED_AGENTS else []


def _sides(world: World, facts: list[Term]) -> tuple[Any, ...]:
    sides = (side for fact in facts if fact.op in ("le", "lt", "ge", "gt", "eq") for side in fact.args)
    return tuple(value_of(world, side) for side in sides)


def _quantified(world: World, term: Term, truth: bool) -> list[Term]:
    if (term.op == "exists") == truth:
        found = next((case for case in _cases(world, term) if value_of(world, case) is truth), None)
        return [term] if found is None else list(_deciding(world, found))
    if truth:
        return [term]
    # No member works. Members that fail with the same numbers are shown once.
    distinct: dict[tuple[Any, ...], list[Term]] = {}
    for case in _cases(world, term):
        facts = list(_deciding(world, case))
        distinct.setdefault(_sides(world, facts), facts)
        if len(distinct) > _LISTED_CASES:
            return [term]
    return [term, *(fact for facts in distinct.values() for fact in facts)]


def _deciding(world: World, term: Term) -> Iterator[Term]:
    truth = value_of(world, term)
    if truth is None or term.op == "bool":
        return
    if term.op in ("and", "or", "implies", "iff", "not", "named"):
        one_suffices = term.op == ("or" if truth else "and")
        for arg in term.args:
            if not one_suffices or value_of(world, arg) is truth:
                yield from _deciding(world, arg)
    elif term.op in ("forall", "exists"):
        yield from _quantified(world, term, truth)
    elif term.op == "def":
        # A supporting clause that does not exist has no numbers to show.
        open_up = not term.data.opaque or not (truth or any(part.op == "clause" for part in subterms(term.data.body)))
        if term.data.opaque:
            yield term
        if open_up:
            yield from _deciding(world, unfold(term))
    elif term.op in RELATIONS or term.op == "finite":
        yield term


def deciding_facts(world: World, formula: Term) -> list[Term]:
    """Comparisons and properties, with a quantifier replaced by the agents or teams that settle it."""
    return list(dict.fromkeys(_deciding(world, formula)))
