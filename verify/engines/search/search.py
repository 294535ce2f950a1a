"""Asks z3 for a counterexample among all real-valued instances of one size."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise, product

from budget_contracts.exact import Team
from verify.engines.exact.replay import promised
from verify.engines.proof import prover
from verify.engines.search.finite import Finite
from verify.engines.search.symbolic import Explorer
from verify.engines.smt import script as smt
from verify.engines.smt import solver
from verify.engines.smt.script import Bool
from verify.language.claim import Claim, citation_of
from verify.language.definitions import names_agents, plain, well_defined
from verify.language.model import A, n, share
from verify.language.plans import Search, Values
from verify.language.proof import build
from verify.language.reach import inside
from verify.language.render import text
from verify.language.statement import Statement
from verify.language.terms import (
    NUMERIC,
    ClaimError,
    Sort,
    Term,
    all_of,
    fresh,
    implies,
    lift,
    substitute,
    subterms,
)
from verify.language.words import agent, literal_team

UNSYMMETRIC_AGENTS = 3


@dataclass(frozen=True, eq=False)
class Case:
    """Values for some terms, values that others avoid, and the groups of agents that are still interchangeable."""

    size: int
    pinned: Mapping[Term, Term]
    avoided: tuple[Term, ...]
    cells: list[Team]

    @property
    def label(self) -> str:
        pins = (f"{text(term)} = {text(value)}" for term, value in self.pinned.items())
        return ", ".join((f"n = {self.size}", *pins, *map(text, self.avoided)))


@dataclass(frozen=True, eq=False)
class Verdict:
    """The answer for one case. Each path is the conditions under which the code takes it, then the violation.

    If the code `hashed` a number, some of its paths may be missing.
    """

    case: Case
    encoding: Finite
    answer: solver.Answer
    paths: list[list[Bool]]
    choices: tuple[int, ...] = ()
    hashed: bool = False


def listed(values: Values, size: int) -> list[Term]:
    return [lift(value) for value in (values(size) if callable(values) else values)]


def _placements(terms: Sequence[Term], cells: list[Team]) -> Iterator[tuple[dict[Term, Term], list[Team]]]:
    """Each way to give the terms teams and agents, up to swapping agents within a cell. Large teams come first."""
    if not terms:
        yield {}, cells
        return
    if terms[0].sort is Sort.AGENT:
        options = [(agent(min(cell) + 1), frozenset({min(cell)})) for cell in cells]
    else:
        prefixes = product(*([sorted(cell)[:count] for count in range(len(cell), -1, -1)] for cell in cells))
        teams = (frozenset(who for prefix in parts for who in prefix) for parts in prefixes)
        options = [(literal_team(team), team) for team in teams]
    for value, team in options:
        finer = [part for cell in cells for part in (cell & team, cell - team) if part]
        for later, finest in _placements(terms[1:], finer):
            yield {terms[0]: value, **later}, finest


def runs_code(statement: Statement) -> bool:
    return any(part.op == "run" for part in subterms(*statement.terms))


def is_narrowed(plan: Search) -> bool:
    return bool(plan.values or plan.about)


def exhaustive_up_to(claim: Claim, plan: Search) -> int:
    """Code may break ties by number, so symmetry can hide its faults. A search that may decide does not risk it."""
    decisive = not (is_narrowed(plan) or claim.refutations or _has_clean_proof(claim))
    return max(plan.agents, plan.deep or 0) if decisive else UNSYMMETRIC_AGENTS


def _has_clean_proof(claim: Claim) -> bool:
    proofs = (build(claim, name) for name in claim.proofs if name != "disproof")
    return any(all(step.mended or not step.flaw for step in proof.steps) for proof in proofs)


def sizes(claim: Claim, plan: Search, deepest: int) -> list[int]:
    """A search that may earn `bounded` skips a size below its `smallest` only if the hypotheses rule that out."""
    given = [*claim.statement.setting, *claim.statement.hypotheses.values()]
    skipping = plan.smallest == 1 or is_narrowed(plan) or prover.follows(given, n >= plan.smallest)
    return list(range(plan.smallest if skipping else 1, deepest + 1))


def _tells_agents_apart(statement: Statement, plan: Search) -> bool:
    keys = [plan.order(fresh("i", Sort.AGENT))] if plan.order else []
    return any(map(names_agents, (*statement.terms, *plan.fix, *plan.split, *keys, *_relaxations(plan))))


def cases(statement: Statement, plan: Search, size: int, exhaustive: int = 0) -> Iterator[Case]:
    """Up to `exhaustive` agents, code is not assumed to treat agents alike."""
    for term in (term for term in plan.fix if not inside(plain(term), (*statement.inputs, *statement.local_results))):
        raise ClaimError(f"a search can fix only what lies within A by its form, and {term!r} may not")
    parts = list(subterms(*map(plain, statement.terms)))
    if plan.any_result and statement.homes:
        raise ClaimError("any_result tries the teams of the given instance, and a result comes from another")
    if plan.order and any(part.op == "choice" for part in parts):
        raise ClaimError("a search cannot sort the agents and also use their symmetry for an algorithm's choices")
    numbered = _tells_agents_apart(statement, plan)
    apart = numbered or (size <= exhaustive and runs_code(statement))
    cells = [frozenset({who}) for who in range(size)] if apart else [frozenset(range(size))]
    placed = [var for var in statement.inputs if var.sort in (Sort.TEAM, Sort.AGENT) and var not in plan.values]
    placed += map(plain, plan.fix)
    options: list[list[tuple[Term, Term | None, tuple[Term, ...]]]] = []
    for term, values in (*plan.values.items(), *plan.split.items()):
        tried = [literal_team(range(size)) if value is A else value for value in listed(values, size)]
        if (
            term.sort in (Sort.TEAM, Sort.AGENT)
            and not numbered
            and any(value is not A for value in listed(values, size))
        ):
            raise ClaimError("the only team that a search can be restricted to is A")
        rest = [(plain(term), None, tuple(plain(term != value) for value in tried))] if term in plan.split else []
        options.append([*((plain(term), value, ()) for value in tried), *rest])
    for (teams, finest), numbers in product(_placements(placed, cells), product(*options)):
        pinned = {**teams, **{term: value for term, value, _ in numbers if value is not None}}
        yield Case(size, pinned, tuple(part for _, _, avoided in numbers for part in avoided), finest)


@cache
def _parts(term: Term) -> frozenset[Term]:
    return frozenset(subterms(term))


@cache
def _relaxations(plan: Search) -> list[Term]:
    facts = map(citation_of, plan.relax or ())
    return [*(plain(fact.where_it_applies().gives) for fact in facts), *map(plain, plan.any_result)]


_shared: dict[int, tuple[object, Finite]] = {}
"""The latest encoding at each stage of pinning, since neighbouring cases differ only in the later pins."""


def _encode(statement: Statement, plan: Search, case: Case, relaxed: bool, extra: Sequence[Term]) -> Finite:
    free = (share, *plan.opaque) if relaxed else ()
    given = [plain(term) for term in (*statement.setting, *statement.hypotheses.values(), *case.avoided, *extra)]
    waiting = given + (_relaxations(plan) if relaxed else [])
    teams = {term: value for term, value in case.pinned.items() if term.op == "var" and term.sort not in NUMERIC}
    # Conditions on the pinned teams alone rule out most cases at no cost.
    probe = Finite(case.size, teams)
    for term in given:
        if term.op in ("subset", "member") and all(arg in teams for arg in term.args):
            probe.assume(term)
    if probe.script.contradictory:
        return probe
    encoding = Finite(case.size, {}, free)
    key: object = (case.size, free)
    for stage, pins in enumerate(({}, teams, case.pinned)):
        later = case.pinned.keys() - pins.keys()
        ready = [term for term in waiting if later.isdisjoint(_parts(term))]
        waiting = [term for term in waiting if not later.isdisjoint(_parts(term))]
        key = (key, [(id(term), id(value)) for term, value in pins.items()], list(map(id, ready)))
        if stage not in _shared or _shared[stage][0] != key:
            encoding = encoding.with_pins(pins)
            for term in ready:
                encoding.assume(term)
            _shared[stage] = key, encoding
        encoding = _shared[stage][1]
    encoding = encoding.with_pins(case.pinned)
    encoding.assume_pins()
    for cell in case.cells:
        keys = [plan.order(agent(who + 1)) for who in sorted(cell)] if plan.order else []
        falling = plain(all_of(*(higher >= lower for higher, lower in pairwise(keys))))
        encoding.assume(implies(all_of(*(well_defined(plain(key)) for key in keys)), falling))
    return encoding


def examine(
    statement: Statement,
    plan: Search,
    case: Case,
    relaxed: bool,
    extra: Sequence[Term] = (),
    patience: Sequence[int] = solver.PATIENCE,
) -> Verdict:
    encoding = _encode(statement, plan, case, relaxed, extra)
    paths: list[list[Bool]] = []
    if encoding.script.contradictory:
        return Verdict(case, encoding, solver.Answer("unsat"), paths)
    codes = {**({} if relaxed and plan.any_result else statement.results), **statement.outputs}
    if plan.about:
        statement = replace(statement, conclusions={name: statement.conclusions[name] for name in plan.about})
    explorer = Explorer(encoding, case.cells)

    def violation() -> Bool:
        outputs: dict[Term, Term] = {}
        for var, code in codes.items():
            outputs[var] = explorer.output(substitute(code, outputs))
        goal = plain(substitute(promised(statement), outputs))
        return smt.either(smt.negate(encoding.formula(well_defined(goal) & goal)), *encoding.overflows)

    forks = any(code.op == "run" for code in codes.values())
    for broken in explorer.paths(violation):
        paths.append([*explorer.path, broken])
        if broken is False:
            continue
        answer = explorer.session.check(paths[-1]) if forks else solver.Answer("unknown")
        if answer.status == "unknown":
            answer = solver.decide(solver.under(encoding.script, paths[-1]), patience)
        if answer.status != "unsat":
            return Verdict(case, encoding, answer, paths, tuple(explorer.chosen))
    return Verdict(case, encoding, solver.Answer("unsat"), paths, hashed=explorer.hashed)


def is_relaxed(plan: Search, size: int) -> bool:
    return plan.relax is not None and size > plan.direct


def verdicts(
    statement: Statement, plan: Search, size: int, exhaustive: int = 0, patience: Sequence[int] = solver.PATIENCE
) -> Iterator[Verdict]:
    relaxed = is_relaxed(plan, size)
    return (examine(statement, plan, case, relaxed, (), patience) for case in cases(statement, plan, size, exhaustive))


def varied(plan: Search, changes: Mapping[Term, Term]) -> Search:
    """The plan for a neighbour of the claim."""

    def keys(table: Mapping[Term, Values]) -> dict[Term, Values]:
        return {substitute(term, changes): values for term, values in table.items()}

    return replace(
        plan, values=keys(plan.values), split=keys(plan.split), fix=[substitute(t, changes) for t in plan.fix]
    )
