"""A search, from its plan to its checks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from verify.engines.search import doubts, search
from verify.engines.search.models import realise, why_unrealised
from verify.engines.smt.solver import DEEP_PATIENCE, PATIENCE
from verify.language.claim import Claim, citation_of, neighbour
from verify.language.plans import Control, Search
from verify.language.render import text
from verify.language.terms import FALSE, Term, lift
from verify.record.results import Check, Outcome
from verify.run.jobs import DEFAULT, Evidence, Job, Settings
from verify.run.showing import record_violation

QUICK_AGENTS = 3
DEFAULT_SEARCH = Search(3, deep=4)
_QUESTION_PATIENCE, _MOST_UNDECIDED = PATIENCE[:2], 3
Reached = Callable[[int], None]
"""Is told each size that holds no counterexample, which is then known even if the worker is killed."""


def depth(plan: Search, settings: Settings) -> int:
    sizes = {"quick": max(min(plan.agents, QUICK_AGENTS), plan.smallest), "default": plan.agents, "deep": plan.deep}
    return sizes[settings.effort] or plan.agents


def patience_for(claim: Claim, settings: Settings) -> Sequence[int]:
    if claim.is_question:
        return PATIENCE if settings.effort == "deep" else _QUESTION_PATIENCE
    return DEEP_PATIENCE if settings.effort == "deep" else PATIENCE


def changes_of(control: Control) -> dict[Term, Term]:
    return {old: lift(new) for old, new in control.replace.items()}


def _first_open(verdicts: Iterable[search.Verdict]) -> search.Verdict | None:
    return next((found for found in verdicts if found.answer.status != "unsat"), None)


def _scope(plan: Search, sizes: list[int]) -> str:
    size = sizes[-1]
    parts = [f"no counterexample with {sizes[0]} to {size} agents"]
    if plan.about:
        parts.append(f"only the conclusions {', '.join(plan.about)}")
    for term, values in plan.values.items():
        parts.append(f"only {text(term)} ∈ {{{', '.join(map(text, search.listed(values, size)))}}}")
    if search.is_relaxed(plan, size):
        facts = [citation_of(fact).claim.id for fact in plan.relax or ()]
        parts.append(
            f"past n = {plan.direct}, shares are free"
            + (f" but for {', '.join(dict.fromkeys(facts))}" if facts else "")
        )
    return "; ".join(parts)


def _failed_search(claim: Claim, plan: Search, name: str, found: search.Verdict) -> Evidence:
    evidence, size = Evidence(), found.case.size
    if found.answer.status != "sat":
        detail, data = f"z3 gave no answer at {found.case.label} within its allowance of work", None
        detail += f"; there is no counterexample up to n = {size - 1}" * (size > plan.smallest)
    elif data := realise(claim, "output", claim.statement, plan, found, tidy=True):
        detail = record_violation(claim, data, evidence)
    else:
        detail = why_unrealised(claim, plan, found)
    outcome: Outcome = "fails" if data else "unknown"
    evidence.checks.append(Check(name, "z3", "search", outcome, detail, size if data else size - 1, witness=data))
    return evidence


def _through(found: Iterable[search.Verdict], tolerated: int) -> tuple[search.Verdict | None, bool]:
    """The case that stops the search at one size, if any, and whether the code hashed a number."""
    undecided, hashed = [], False
    for verdict in found:
        hashed |= verdict.hashed
        if verdict.answer.status == "sat":
            return verdict, hashed
        undecided += [verdict] * (verdict.answer.status == "unknown")
        if len(undecided) > tolerated:
            break
    return next(iter(undecided), None), hashed


def searched(claim: Claim, which: str, settings: Settings, reached: Reached = lambda _: None) -> Evidence:
    name = Job(claim.id, "search", which).name
    if which != DEFAULT:
        return _search(claim, claim.searches[int(which) - 1], name, settings, reached)
    try:
        return _search(claim, DEFAULT_SEARCH, name, settings, reached)
    except Exception as error:
        # Nobody asked for this search, so a claim that it cannot read is left to the fuzzer.
        return Evidence(unchecked=[f"It was not searched: {error}"])


def _search(claim: Claim, plan: Search, name: str, settings: Settings, reached: Reached) -> Evidence:
    statement, deepest, exhaustive = claim.statement, depth(plan, settings), search.exhaustive_up_to(claim, plan)
    sizes, hashed, stop = search.sizes(claim, plan, deepest), False, ""
    if trouble := doubts.undefined_hypothesis(statement, sizes) or doubts.unowed_result(claim, plan):
        return Evidence([Check(name, "z3", "search", "unknown", trouble, 0)])
    patience = patience_for(claim, settings)
    for position, size in enumerate(sizes):
        verdicts = search.verdicts(statement, plan, size, exhaustive, patience)
        found, hashes = _through(verdicts, _MOST_UNDECIDED * claim.is_question)
        if found and found.answer.status == "unknown" and claim.is_question:
            stop = f"z3 gave no answer at {found.case.label} within its allowance of work"
            if position:
                sizes, deepest = sizes[:position], sizes[position - 1]
                break
            if plan is DEFAULT_SEARCH:
                return Evidence(unchecked=[f"It was not searched: {stop}."])
        if found:
            return _failed_search(claim, plan, name, found)
        hashed |= hashes
        reached(size)
    caveats = ["the code hashes numbers, so some of its paths may be missing"] * hashed
    if not all(cited.claim.statement.returned for cited, _ in claim.applied):
        everything = plan.any_result and plan.relax is not None and not plan.direct
        caveats += ["where it runs the applied claim's code, it tries no other result"] * (not everything)
    if deepest > exhaustive and search.runs_code(statement):
        caveats.append(f"past n = {exhaustive}, the code is assumed to treat agents alike")
    detail, could_fail = "; ".join(filter(None, (_scope(plan, sizes), *caveats, stop))), True
    if claim.baseline:
        could_fail = not plan.any_result and _first_open(search.verdicts(claim.baseline, plan, deepest)) is not None
        detail += (
            "" if could_fail else "; it could not have failed, since at this size the bound holds without the algorithm"
        )
    if claim.is_question and not _meets_hypotheses(claim, plan, sizes):
        detail, could_fail = f"{detail}; it could not have failed, since none was seen to meet the hypotheses", False
    evidence = Evidence([Check(name, "z3", "search", "holds", detail, deepest, could_fail=could_fail)])
    evidence.partial = {name} if caveats or search.is_narrowed(plan) else set()
    if claim.controls and plan is not DEFAULT_SEARCH and (deepest == plan.agents or settings.effort == "deep"):
        evidence.checks.append(_planted(claim, plan, deepest, f"control of {name}"))
    return evidence


def _meets_hypotheses(claim: Claim, plan: Search, sizes: Sequence[int]) -> bool:
    """The control that needs no author: the same encoding must reject a conclusion that is plainly false."""
    absurd = replace(
        claim.statement, conclusions=dict.fromkeys(claim.statement.conclusions, FALSE & claim.statement.conclusion)
    )
    found = (verdict for size in sizes for verdict in search.verdicts(absurd, plan, size, patience=_QUESTION_PATIENCE))
    return any(verdict.answer.status == "sat" for verdict in found)


def _planted(claim: Claim, plan: Search, size: int, name: str) -> Check:
    for control in claim.controls:
        found = search.verdicts(neighbour(claim, control), search.varied(plan, changes_of(control)), size)
        if any(verdict.answer.status == "sat" for verdict in found):
            return Check(
                name, "z3", "control", "holds", f"the same encoding rejects a false neighbour: {control.text}", size
            )
    return Check(name, "z3", "control", "fails", f"the encoding rejects no false neighbour at {size} agents", size)
