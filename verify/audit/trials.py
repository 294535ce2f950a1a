"""Runs the checks that use the library: once as it is, to see what each exercises, and then under each mutant."""

import signal
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from verify.audit.mutants import Mutant
from verify.audit.results import Fate, MutantResult
from verify.audit.source import Line, traced
from verify.engines.exact.replay import replay
from verify.engines.exact.witnesses import examples
from verify.engines.fuzz.fuzzer import fuzz
from verify.engines.fuzz.tally import Tally
from verify.engines.proof import prover
from verify.engines.search import search
from verify.engines.search.models import realise
from verify.language.claim import DECLARED, Claim
from verify.language.proof import build
from verify.language.terms import subterms
from verify.run import checks
from verify.run.jobs import Job, Settings
from verify.run.workers import describe

SHALLOW_AGENTS = 3
_SLOWDOWN, _GRACE_SECONDS = 4, 2.0
_TRIES_AFTER_CRASH = 4


@dataclass(frozen=True)
class Trial:
    """One of a claim's own jobs, cut short at its first failure. A search is split at `SHALLOW_AGENTS`.

    `seconds` and `lines` are measured with the library as it is.
    """

    job: Job
    deep: bool = False
    seconds: float = 0.0
    lines: frozenset[Line] = frozenset()


class _Overrun(BaseException):
    """Not an Exception, so that no engine catches it."""


class _Unreplayed(Exception):
    """A search has no answer that can be checked, which is not a kill."""


def trials(claim: Claim) -> list[Trial]:
    """z3 alone never calls the library, and a claim that is false anyway is judged by its stored counterexamples."""
    exact = [name for name in claim.proofs if any(step.engine == "exact" for step in build(claim, name).steps)]
    jobs = [Job(claim.id, "replay")] * bool(examples(claim)) + [Job(claim.id, "proof", name) for name in exact]
    jobs += [Job(claim.id, "closed-form", str(k + 1)) for k, form in enumerate(claim.closed_forms) if not form.flaw]
    if not claim.refutations:
        jobs += [Job(claim.id, "fuzz", str(position + 1)) for position in range(len(claim.fuzzes))]
        if any(term.op == "run" for term in subterms(*claim.statement.terms)):
            jobs += [Job(claim.id, "search", str(position + 1)) for position in range(len(claim.searches))]
    return [Trial(job) for job in jobs]


def deeper(claim: Claim, trial: Trial) -> list[Trial]:
    """The rest of a search, which is taken to exercise the same lines."""
    more = trial.job.kind == "search" and claim.searches[int(trial.job.which) - 1].agents > SHALLOW_AGENTS
    return [replace(trial, deep=True)] * more


def _fuzzed(claim: Claim, which: str, seed: int) -> str:
    def failure(tally: Tally) -> str:
        if tally.counterexample:
            return f"a counterexample: {replay(claim, tally.counterexample.to_data()).message}"
        for (name, number, mended), witness in tally.false_steps.items():
            unflawed = mended or not build(claim, name).steps[number - 1].flaw
            if unflawed and (result := replay(claim, witness.to_data())).reproduces:
                return f"in the {name} proof, {result.message}"
        return tally.fault

    plan = claim.fuzzes[int(which) - 1]
    tally = fuzz(claim, plan, max(5, plan.cases), seed, enough=lambda tally: bool(failure(tally)))
    return failure(tally)


def _searched(claim: Claim, which: str, deep: bool) -> str:
    plan = claim.searches[int(which) - 1]
    for size in (size for size in range(plan.smallest, plan.agents + 1) if (size > SHALLOW_AGENTS) == deep):
        for found in search.verdicts(claim.statement, plan, size):
            if found.answer.status == "unsat":
                continue
            data = found.answer.status == "sat" and realise(claim, "output", claim.statement, plan, found, tidy=False)
            if not data:
                raise _Unreplayed(f"z3 gave no counterexample that replays at {found.case.label}")
            return f"a counterexample: {replay(claim, data).message}"
    return ""


def _declared_again(claim: Claim) -> Claim:
    """A fixed instance is built as its module is imported, so only a second import shows what the library builds."""
    home = {name: DECLARED[claim][name] for name in ("__name__", "__file__")}
    exec(compile(Path(home["__file__"]).read_bytes(), home["__file__"], "exec"), home)
    return next((again for again, place in DECLARED.items() if place is home and again.id == claim.id), claim)


def _computed(claim: Claim, which: str) -> str:
    for step in build(_declared_again(claim), which).steps:
        expected = step.engine == "exact" and (step.mended or not step.flaw)
        if expected and prover.decide(step, step.mended or step.stated).outcome == "fails":
            return f"exact evaluation finds step {step.number} false: {step.text}"
    return ""


def failure(claim: Claim, trial: Trial, seed: int) -> str:
    """How the check fails, or nothing."""
    job = trial.job
    match job.kind:
        case "fuzz":
            return _fuzzed(claim, job.which, seed)
        case "search":
            return _searched(claim, job.which, trial.deep)
        case "proof":
            return _computed(claim, job.which)
    done = checks.perform(claim, job, Settings()).checks
    return next((f"{check.name} fails: {check.detail}" for check in done if check.outcome == "fails"), "")


def measure(claim: Claim, trial: Trial, modules: Sequence[str], seed: int) -> tuple[Trial, str]:
    """The trial with its cost and its lines, and how it fails with no mutant at all."""
    lines: set[Line] = set()
    with traced(modules, lines.add):
        start = time.process_time()
        failed = failure(claim, trial, seed)
        return replace(trial, seconds=time.process_time() - start, lines=frozenset(lines)), failed


@contextmanager
def _cpu_limit(seconds: float) -> Iterator[None]:
    """Ends an endless loop early, whatever the load. Where there is no such timer, the worker's deadline does."""
    if not hasattr(signal, "setitimer"):
        yield
        return

    def expire(*_: object) -> None:
        raise _Overrun(f"no answer within {seconds:.0f} s of CPU time")

    # A finaliser swallows the exception, so the timer repeats, and that is not worth a warning.
    handler, hook = signal.signal(signal.SIGPROF, expire), sys.unraisablehook
    sys.unraisablehook = lambda lost: None if isinstance(lost.exc_value, _Overrun) else hook(lost)
    signal.setitimer(signal.ITIMER_PROF, seconds, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, handler)
        sys.unraisablehook = hook


def unjudged(mutant: Mutant, fate: Fate, detail: str = "") -> MutantResult:
    return MutantResult(mutant.id, mutant.area, mutant.planted, f"{mutant.module}.{mutant.name}", fate, detail=detail)


def hunt(mutant: Mutant, plan: Sequence[Trial], claims: Mapping[str, Claim], settings: Settings) -> MutantResult:
    """Try the checks in order until one fails. A check that crashes settles nothing, so a few more are tried."""
    start, result, last = time.process_time(), unjudged(mutant, "survived"), len(plan)
    with mutant.applied():
        for tried, trial in enumerate(plan, 1):
            if tried > last:
                break
            result = replace(result, tried=tried)
            settled = replace(result, claim=trial.job.claim, check=trial.job.name)
            try:
                with _cpu_limit(settings.timeout if trial.deep else _SLOWDOWN * trial.seconds + _GRACE_SECONDS):
                    failed = failure(claims[trial.job.claim], trial, settings.seed)
            except _Overrun as overrun:
                result = replace(settled, fate="timed out", detail=str(overrun))
                break
            except Exception as error:
                result = replace(settled, fate="crashed", detail=describe(error))
                last = min(last, tried + _TRIES_AFTER_CRASH)
                continue
            if failed:
                result = replace(settled, fate="killed", detail=failed)
                break
    return replace(result, seconds=round(time.process_time() - start, 2))
