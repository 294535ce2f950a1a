"""Fuzzing, from its plan to its check."""

from collections.abc import Sequence
from dataclasses import replace

from verify.display.culprits import culprit
from verify.engines.fuzz.defaults import default_plan
from verify.engines.fuzz.fuzzer import count_queries, fuzz
from verify.engines.fuzz.queries import Count
from verify.engines.fuzz.tally import Tally, hunt
from verify.language.claim import Claim
from verify.language.plans import Fuzz, QueryBound
from verify.language.proof import build
from verify.record.results import Check, Outcome
from verify.run.jobs import DEFAULT, QUERIES, Evidence, Job, Settings
from verify.run.showing import record_violation, shown_by

_CASES = {"quick": 0.4, "default": 1.0, "deep": 8.0}
_HUNTED = {"quick": 0.0, "default": 1.0, "deep": 4.0}
_WANTED, _WANTED_FOR_A_QUESTION = 100, 400
_FEW_CASES, _TIMES_FEW = 8, 3


def _timed(counts: Sequence[Count]) -> str:
    """The dearest of the largest cases in which brute force would have broken the bounds, if there is one."""
    if not (telling := [count for count in counts if count.beats_brute_force]):
        return ""
    worst = max(telling, key=lambda count: (count.agents, count.value, count.demand))
    return f"on {worst.agents} agents it made up to {worst.value:,} value and {worst.demand:,} demand queries"


def _queries(claim: Claim, bound: QueryBound, settings: Settings) -> Evidence:
    counts = count_queries(claim, bound, max(5, round(bound.cases.cases * _CASES[settings.effort])), settings.seed)
    name, excess, timed = Job(claim.id, "fuzz", QUERIES).name, counts[-1].excess, _timed(counts)
    detail = f"on {counts[-1].agents} agents {excess}" if excess else timed or "brute force would meet the bounds too"
    agents = max(count.agents for count in counts)
    check = Check(name, "hypothesis", "fuzz", "fails" if excess else "holds", detail, agents, cases=len(counts))
    return Evidence([replace(check, could_fail=bool(timed or excess))], partial={name}, timed="" if excess else timed)


def _wanted(claim: Claim, plan: Fuzz, settings: Settings) -> int:
    """How many cases should meet the hypotheses. A plan that asks for very few has dear ones."""
    if claim.is_question and not claim.proofs:
        return round(_WANTED_FOR_A_QUESTION * max(_HUNTED[settings.effort], 1))
    return round((_WANTED if plan.cases >= _FEW_CASES else _TIMES_FEW * plan.cases) * _HUNTED[settings.effort])


def fuzzed(claim: Claim, which: str, settings: Settings, *, only_hunt: bool = False) -> Evidence:
    if which == QUERIES and claim.running_time:
        return _queries(claim, claim.running_time, settings)
    unasked = default_plan(claim) if which == DEFAULT else None
    plan, evidence = unasked or claim.fuzzes[int(which) - 1], Evidence()
    cases = max(5, round(plan.cases * _CASES[settings.effort]))
    tally = Tally() if only_hunt else fuzz(claim, plan, cases, settings.seed)
    if not tally.fault and (tally.counterexample is None or claim.refutations):
        hunt(claim, plan, _wanted(claim, plan, settings), settings.seed, tally)
    for key, witness in tally.false_steps.items():
        if shown := shown_by(claim, witness.to_data()):
            evidence.false_steps[key] = replace(shown, culprit=culprit(claim, shown.witness))
    total = sum(len(build(claim, name).steps) for name in claim.proofs if name != "disproof")
    detail = f"{tally.met} cases met the hypotheses" + (
        f", and {tally.walked} of them reached {len(tally.reached)} of {total} proof steps" if total else ""
    )
    if claim.baseline:
        detail += (
            f"; {tally.needed} needed the algorithm"
            if tally.needed
            else "; it could not have failed, since none needed the algorithm"
        )
    data = tally.counterexample.to_data() if tally.counterexample else None
    outcome: Outcome = "fails" if data or tally.fault else "holds" if tally.met or unasked else "unknown"
    worst, bound = map(str, tally.worst) if tally.worst else (None, None)
    if data:
        detail = record_violation(claim, data, evidence)
    elif tally.faulty:
        detail = f"{tally.fault}. {culprit(claim, tally.faulty.to_data())}"
    name, evidence.timed = Job(claim.id, "fuzz", which).name, _timed(tally.counts) * (outcome == "holds")
    check = Check(name, "hypothesis", "fuzz", outcome, detail, tally.agents, cases=tally.met, witness=data)
    evidence.checks.append(replace(check, worst_ratio=worst, bound=bound, could_fail=tally.needed > 0))
    return evidence
