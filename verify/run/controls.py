"""A control: a false neighbour of the claim must be refuted, and its proof must break."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from budget_contracts.errors import TooLargeError
from verify.engines.exact.replay import replay
from verify.engines.exact.witnesses import from_example
from verify.engines.fuzz.defaults import default_plan
from verify.engines.fuzz.fuzzer import fuzz
from verify.engines.fuzz.tally import Tally, hunt
from verify.engines.proof import prover
from verify.engines.search import search
from verify.engines.search.models import realise
from verify.language.claim import Claim, neighbour
from verify.language.plans import Control, Search
from verify.language.proof import build
from verify.language.terms import ClaimError
from verify.record.results import Check
from verify.run.jobs import Evidence, Settings
from verify.run.searching import DEFAULT_SEARCH, changes_of

_CONTROL_CASES = 400
_CONTROL_PATIENCE = (1,)  # a false neighbour's proof gets the prover's first round only, which settles most steps


def falsify(claim: Claim, control: Control, seed: int = 0) -> dict[str, Any] | None:
    """An exact counterexample to a neighbour of the claim: the stored one, or one from search or fuzzing."""
    statement, shows = neighbour(claim, control), f"control:{control.text}"
    if control.example:
        data = from_example(claim, shows, control.example).to_data()
        return data if replay(claim, data).reproduces else None
    for plan in claim.searches:
        if model := _searched(claim, control, plan):
            return model
    for fuzzing in (*claim.fuzzes, *filter(None, [default_plan(claim)])):
        tally = fuzz(claim, fuzzing, _CONTROL_CASES, seed, statement) if fuzzing in claim.fuzzes else Tally()
        if tally.counterexample is None:
            hunt(claim, fuzzing, tally.met + _CONTROL_CASES, seed, tally, control)
        if tally.counterexample:
            return replace(tally.counterexample, shows=shows).to_data()
    with suppress(ClaimError, TooLargeError):
        return None if claim.searches else _searched(claim, control, DEFAULT_SEARCH)
    return None


def _searched(claim: Claim, control: Control, plan: Search) -> dict[str, Any] | None:
    statement, shows, plan = (
        neighbour(claim, control),
        f"control:{control.text}",
        search.varied(plan, changes_of(control)),
    )
    verdicts = (
        found for size in range(plan.smallest, plan.agents + 1) for found in search.verdicts(statement, plan, size)
    )
    models = (realise(claim, shows, statement, plan, v, tidy=False) for v in verdicts if v.answer.status == "sat")
    return next(filter(None, models), None)


def controlled(claim: Claim, which: str, settings: Settings) -> Evidence:
    control, name = claim.controls[int(which) - 1], f"control {which}"
    # A control is part of the claim and not of the run, so it takes the same seed every time.
    data = falsify(claim, control)
    if data is None or not replay(claim, data).reproduces:
        return Evidence(
            [Check(name, "exact", "control", "fails", f"nothing refutes the false neighbour: {control.text}")]
        )
    vary = prover.Variation(changes_of(control), claim.statement.hypotheses.get(control.drop or ""))
    # Only constants can be moved inside a proof: any other term may also occur in the claims that it cites.
    proofs = claim.proofs.keys() - {"disproof"} if all(term.op == "const" for term in control.replace) else set()
    for proof in proofs:
        if prover.first_break(build(claim, proof), vary, _CONTROL_PATIENCE) is None:
            return Evidence(
                [
                    Check(
                        name,
                        "z3",
                        "control",
                        "fails",
                        f"the {proof} proof also proves a false neighbour: {control.text}",
                    )
                ]
            )
    detail = f"a false neighbour is refuted{', and its proof is not accepted' if proofs else ''}: {control.text}"
    return Evidence([Check(name, "exact", "control", "holds", detail, witness=data)])
