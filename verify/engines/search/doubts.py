"""Small searches that settle a doubt: whether a statement is defined, and whether a step really can fail."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from budget_contracts.errors import TooLargeError
from verify.engines.proof import prover
from verify.engines.search import search
from verify.engines.smt.encoder import assignment
from verify.language.claim import Claim
from verify.language.definitions import plain, well_defined, with_any_sign
from verify.language.plans import Search
from verify.language.proof import Proof
from verify.language.statement import Statement
from verify.language.terms import TRUE, ClaimError, Term, implies, subterms

SMALL_AGENTS = 3


def _breaking(premises: Sequence[Term], goal: Term, sizes: Sequence[int]) -> Iterator[search.Verdict]:
    statement = Statement({str(k): premise for k, premise in enumerate(premises)}, {"goal": goal}, {}, {})
    found = (verdict for size in sizes for verdict in search.verdicts(statement, Search(size), size))
    return (verdict for verdict in found if verdict.answer.status != "unsat")


def _one_optimum(*formulas: Term) -> Iterator[Term]:
    """A search chooses each optimum by itself, but equal arguments have the same one."""
    optima = (part for part in subterms(*formulas) if part.op == "optimum" and not part.depth)
    for one, other in combinations(optima, 2):
        if one.args[0] is other.args[0] and one.args[1] is other.args[1]:
            yield implies((one.args[2] == other.args[2]) & (one.args[3] == other.args[3]), one == other)


def really_fails(obligation: prover.Obligation) -> bool:
    """Whether a small instance meets the premises and not the goal, so that no limit of the prover is to blame."""
    with suppress(ClaimError, TooLargeError):
        premises = (*obligation.premises, *_one_optimum(*obligation.premises, obligation.goal))
        found = _breaking(premises, obligation.goal, range(1, SMALL_AGENTS + 1))
        return any(verdict.answer.status == "sat" and not verdict.encoding.overflows for verdict in found)
    return False


def values_in(found: search.Verdict) -> str:
    given = (term for term in found.encoding.unknowns if term.op in ("var", "f", "c", "weight", "value"))
    return assignment(sorted(given, key=lambda term: term.op != "var"), found.encoding, found.answer)


def undefined(premises: Sequence[Term], formula: Term, sizes: Sequence[int]) -> str | None:
    """Why the solver may misread the formula where the premises hold, if it may."""
    needed = well_defined(plain(formula))
    if needed is TRUE or prover.follows(premises, needed):
        return None
    troubles = (
        (with_any_sign(needed), "is undefined at"),
        (needed, "divides by a negative number, which a search does not handle, at"),
    )
    for goal, trouble in troubles:
        for found in _breaking(premises, goal, sizes):
            if found.answer.status == "unknown":
                return f"z3 could not decide whether {formula!r} is defined"
            return f"{formula!r} {trouble} {values_in(found) or found.case.label}"
    return None


def undefined_hypothesis(statement: Statement, sizes: Sequence[int]) -> str | None:
    """A search clears the hypotheses' denominators, so it owes their signs just as a proof does."""
    given = list(statement.hypotheses.values())
    troubles = (undefined([*statement.setting, *given[:k]], term, sizes) for k, term in enumerate(given))
    return next((f"the hypothesis {trouble}" for trouble in troubles if trouble), None)


def unowed_result(claim: Claim, plan: Search) -> str | None:
    """A search that assumes what an applied claim guarantees owes that claim's hypotheses, as each proof starts by."""
    for step in Proof(claim, "ours").steps if plan.any_result else ():
        if (decision := prover.decide(step, step.stated)).outcome != "holds":
            return f"any_result assumes a guarantee, but {decision.detail}"
    return None
