"""Turns a solver's model into a small exact counterexample."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from budget_contracts.classes import is_additive
from budget_contracts.exact import ZERO, Extended, Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.rewards import Additive, Table
from verify.engines.exact.replay import replay
from verify.engines.exact.witnesses import Witness
from verify.engines.search import doubts, search
from verify.engines.smt import script as smt
from verify.engines.smt import solver
from verify.engines.smt.script import Bool, Number
from verify.language.claim import Claim
from verify.language.definitions import plain
from verify.language.draws import table_objective
from verify.language.model import additive, c, f
from verify.language.plans import Search
from verify.language.statement import Statement
from verify.language.terms import I, Sort, Term, subterms
from verify.language.words import agent, literal_team

_DENOMINATORS = (1, 2, 3, 4, 5, 10, 20, 100, 1000)


def _teams(size: int) -> list[Team]:
    return [frozenset(who for who in range(size) if mask >> who & 1) for mask in range(1 << size)]


def _witness(claim: Claim, shows: str, statement: Statement, found: search.Verdict, answer: solver.Answer) -> Witness:
    encoding, size = found.encoding, found.case.size

    def read(term: Term) -> Extended:
        return answer.value(encoding.unknowns[term]) if term in encoding.unknowns else ZERO

    def table(goal: Term) -> Any:
        on = next((term.args[1] for term in encoding.unknowns if term.op == "value" and term.args[0] is goal), I)
        return table_objective([read(goal(literal_team(team), on)) for team in _teams(size)])

    reward = Table(read(f(literal_team(team))) for team in _teams(size))
    simple = Additive(reward(frozenset({who})) for who in range(size))
    costs = [read(c(agent(who + 1))) for who in range(size)]
    values: dict[Term, Any] = {I: Instance(simple if is_additive(reward, frozenset(range(size))) else reward, costs)}
    for var in statement.inputs:
        if var in found.case.pinned:
            pin = found.case.pinned[var]
            values[var] = encoding.who(pin) if var.sort is Sort.AGENT else pin.data
        elif var.sort is Sort.OBJECTIVE:
            values[var] = table(var)
        elif var.sort in (Sort.WEIGHTS, Sort.FAMILY):
            uses = [
                term if term.op == "weight" else term.args[0]
                for term in encoding.unknowns
                if var in term.free and term.op in ("weight", "value")
            ]
            entries = {encoding.who(use.args[1]): use for use in uses if use.args and use.args[0] is var}
            values[var] = {who: read(use) if var.sort is Sort.WEIGHTS else table(use) for who, use in entries.items()}
        else:
            values[var] = read(var)
    return Witness(claim, shows, values, found.choices)


def _wishes(found: search.Verdict, statement: Statement) -> Iterator[Bool]:
    """Properties that make a counterexample easier to read: an additive reward, and set functions equal to it."""
    encoding = found.encoding
    if statement.uses_instance:
        yield encoding.formula(plain(additive()))
        for var in (var for var in statement.inputs if var.sort is Sort.OBJECTIVE):
            teams = map(literal_team, subteams(range(found.case.size)))
            yield smt.every(encoding.formula(plain(var(team) == f(team))) for team in teams)


def _tidy(found: search.Verdict, statement: Statement) -> solver.Answer:
    """Grant each wish that can be granted, then pin each number in turn to the simplest fraction that works."""
    session, answer, kept = solver.Session(found.encoding.script), found.answer, list(found.paths[-1])

    def attempt(condition: Bool) -> bool:
        nonlocal answer
        tried = session.check([*kept, condition])
        if tried.status == "sat":
            answer = tried
            kept.append(condition)
        return tried.status == "sat"

    for wish in _wishes(found, statement):
        attempt(wish)
    free = [
        (term, value)
        for term, value in found.encoding.unknowns.items()
        if term.op in ("var", "f", "c", "value", "weight")
    ]
    for _, unknown in sorted(free, key=lambda entry: (entry[0].op != "var", entry[0].op != "f")):
        value = answer.value(unknown)
        if isinstance(value, Fraction):
            near = [Fraction(rounded, d) for d in _DENOMINATORS for rounded in (value * d // 1, -(-value * d // 1))]
            any(attempt(unknown.equals(Number(option))) for option in dict.fromkeys((*near, value)))
    return answer


def realise(
    claim: Claim, shows: str, statement: Statement, plan: Search, found: search.Verdict, *, tidy: bool
) -> dict[str, Any] | None:
    """A witness that replays, or None if the model was spurious.

    A relaxed model has no costs, so the case is solved again directly: first with the same reward, then freely.
    """
    candidates = iter([found])
    if search.is_relaxed(plan, found.case.size):
        unknowns = found.encoding.unknowns.items()
        same = [term == Fraction(found.answer.value(value)) for term, value in unknowns if term.op == "f"]
        attempts = ([], same) if tidy and found.case.size <= 3 else (same, [])
        candidates = (
            search.examine(statement, plan, found.case, False, extra, solver.PATIENCE[:2]) for extra in attempts
        )
    for direct in candidates:
        for tidied in (tidy, not tidy) if direct.answer.status == "sat" else ():
            answer = _tidy(direct, statement) if tidied else direct.answer
            data = _witness(claim, shows, statement, direct, answer).to_data()
            if replay(claim, data).reproduces:
                return data
    return None


def why_unrealised(claim: Claim, plan: Search, found: search.Verdict) -> str:
    statement = claim.statement
    if search.is_relaxed(plan, found.case.size):
        return f"a model of the relaxed search at {found.case.label} is no instance, so it may be spurious"
    given = [*statement.setting, *statement.hypotheses.values()]
    computes = statement.results or statement.outputs
    if not computes and (trouble := doubts.undefined(given, statement.conclusion, [found.case.size])):
        return f"the conclusion {trouble}"
    values = doubts.values_in(found)
    if any(map(found.answer.is_irrational, found.encoding.unknowns.values())):
        return f"z3's counterexample is irrational, and only a rational one can be replayed: {values}"
    why = replay(claim, _witness(claim, "output", statement, found, found.answer).to_data()).message
    ties = any(part.op == "optimum" for part in subterms(*statement.terms))
    where = f"a model at {found.case.label} does not replay, since {why}"
    return (
        where
        + " (where several teams are optimal, the two may take different ones)" * ties
        + f": {values}" * bool(values)
    )
