"""One audit: probes of the statements, a traced run of the checks, and then the mutants."""

import gc
import importlib
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import TypeVar

from verify.audit import mutants, statements, trials
from verify.audit.faults import Faults
from verify.audit.mutants import Mutant
from verify.audit.results import Audit, MutantResult, Probe
from verify.audit.statements import Question
from verify.audit.trials import Trial
from verify.language.axioms import AXIOMS
from verify.language.claim import Claim
from verify.run import catalogue
from verify.run.jobs import Job, Settings
from verify.run.workers import Lost, Progress, describe, run_tasks

FAULTS_MODULE = f"{catalogue.PACKAGE}.faults"
SECOND_LOOK_SECONDS = 0.5
"""A mutant whose survival fails nothing gets only the cheapest checks that fit in this time, and at least one."""

_PROBE_SECONDS = 60.0
_Task = TypeVar("_Task")
_Value = TypeVar("_Value")


def _claims(settings: Settings) -> dict[str, Claim]:
    # Terms are interned for good, and a pass of the collector would copy each page that a worker shares.
    gc.freeze()
    gc.set_threshold(200_000)
    return catalogue.load(settings.files).with_axioms


def _probe(question: Question, settings: Settings) -> Probe:
    return statements.answer(_claims(settings)[question.claim], question, settings.seed)


def _measure(trial: Trial, modules: Sequence[str], settings: Settings) -> tuple[Trial, str]:
    return trials.measure(_claims(settings)[trial.job.claim], trial, modules, settings.seed)


def _hunt(task: tuple[Mutant, list[Trial]], settings: Settings) -> MutantResult:
    return trials.hunt(*task, _claims(settings), settings)


class _Auditor:
    def __init__(self, settings: Settings, progress: Progress) -> None:
        self._settings, self._progress = settings, progress
        self.failures: list[str] = []

    def _each(
        self,
        function: Callable[[_Task], _Value],
        tasks: Sequence[_Task],
        label: Callable[[_Task], Job],
        timeout: float,
        fresh: bool = False,
    ) -> Iterator[tuple[_Task, _Value | Lost]]:
        with closing(run_tasks(function, tasks, self._settings.workers, timeout, most=int(fresh))) as finished:
            for done, (task, value) in enumerate(finished, 1):
                self._progress(label(task), done, len(tasks))
                yield task, value

    def planned(self, claims: Sequence[Claim]) -> dict[Claim, list[Trial]]:
        """This also builds the proofs, once for all the workers."""
        plans = {}
        for claim in claims:
            try:
                plans[claim] = trials.trials(claim)
            except Exception as error:
                self.failures.append(f"{claim.id} could not be audited: {describe(error)}")
        return plans

    def probes(self, claims: Sequence[Claim]) -> list[Probe]:
        asked = [question for claim in claims for question in statements.questions(claim)]
        work, timeout = partial(_probe, settings=self._settings), min(self._settings.timeout, _PROBE_SECONDS)
        answers = dict(self._each(work, asked, lambda question: Job(question.claim, "control", question.name), timeout))
        probes = []
        for question in asked:
            if isinstance(probe := answers[question], Lost):
                if not probe.timed_out:
                    self.failures.append(f"{question.claim}: varying {question.name!r} crashed: {probe.cause}")
                probe = Probe(question.claim, question.kind, question.name, "undecided", probe.cause)
            if probe.never_breaks:
                self.failures.append(f"{probe.claim}: the constant {probe.name!r} never breaks: {probe.detail}")
            probes.append(probe)
        return probes

    def measured(self, plans: dict[Claim, list[Trial]], modules: Sequence[str]) -> list[Trial]:
        """The checks that pass with no mutant, cheapest first and deep searches last."""
        owners = {trial: claim for claim, plan in plans.items() for trial in plan}
        work, passing = partial(_measure, modules=modules, settings=self._settings), []
        for trial, value in self._each(work, list(owners), lambda trial: trial.job, self._settings.timeout):
            timed, failed = (trial, value.cause) if isinstance(value, Lost) else value
            if failed:
                self.failures.append(f"{trial.job.claim}: {trial.job.name} does not pass even with no mutant: {failed}")
            else:
                passing += [timed, *trials.deeper(owners[trial], timed)]
        return sorted(passing, key=lambda trial: (trial.deep, trial.seconds))

    def mutants(self, plans: dict[Claim, list[Trial]], faults: Faults, whole: bool) -> list[MutantResult]:
        listed, stale = mutants.listed(faults)
        self.failures += stale
        chosen = [mutant for mutant in listed if mutant.planted or self._settings.effort != "quick"]
        modules = sorted({mutant.module for mutant in listed})
        passing = self.measured(plans, modules) if chosen else []
        exercising, tasks = {}, []
        for mutant in chosen:
            sites = mutant.sites(modules)
            plan = [replace(trial, lines=frozenset()) for trial in passing if not sites.isdisjoint(trial.lines)]
            exercising[mutant.id] = len({trial.job for trial in plan})
            if plan:
                tasks.append((mutant, plan if whole and mutant.id not in faults.survivors else _cheapest(plan)))
        work, results = partial(_hunt, settings=self._settings), {}
        for (mutant, _), value in self._each(
            work, tasks, lambda task: Job(task[0].id, "control"), self._settings.timeout, fresh=True
        ):
            results[mutant.id] = (
                trials.unjudged(mutant, "timed out" if value.timed_out else "crashed", value.cause)
                if isinstance(value, Lost)
                else value
            )
        judged = []
        for mutant in (mutant for mutant in chosen if whole or mutant.id in results):
            result = results.get(mutant.id) or trials.unjudged(mutant, "not exercised")
            judged.append(replace(result, checks=exercising[mutant.id], reason=faults.survivors.get(mutant.id, "")))
            if whole and result.alive and mutant.id not in faults.survivors:
                self.failures.append(f"no claim fails for {mutant.id!r}, and no reason is given ({result.fate})")
        return judged


def _cheapest(plan: list[Trial]) -> list[Trial]:
    spent = accumulate(trial.seconds for trial in plan)
    fitting = [
        trial for trial, total in zip(plan, spent, strict=True) if total <= SECOND_LOOK_SECONDS and not trial.deep
    ]
    return fitting or plan[:1]


def audit_claims(
    claims: Sequence[Claim], faults: Faults, whole: bool, settings: Settings, progress: Progress = lambda *_: None
) -> Audit:
    """`whole` says that these are all the claims there are, so that a mutant which they miss has survived."""
    start, auditor = time.perf_counter(), _Auditor(settings, progress)
    plans = auditor.planned(claims)
    probes = auditor.probes([claim for claim in plans if not claim.refutations])
    judged = auditor.mutants(plans, faults, whole)
    skipped = [claim.id for claim in plans if claim.refutations]
    return Audit(settings.seed, whole, round(time.perf_counter() - start, 1), probes, skipped, judged, auditor.failures)


def audit(ids: Sequence[str] | None, settings: Settings, progress: Progress = lambda *_: None) -> Audit:
    known = catalogue.load(settings.files)
    claims = [*known.claims.values(), *AXIOMS] if ids is None else [known[id] for id in ids]
    broken = {
        source: cause
        for source, cause in known.broken.items()
        if ids is None or source in map(catalogue.source_of, settings.files)
    }
    try:
        faults = importlib.import_module(FAULTS_MODULE).FAULTS
    except Exception as error:
        faults, broken = Faults(), {**broken, FAULTS_MODULE: describe(error)}
    result = audit_claims(claims, faults, ids is None, settings, progress)
    unloaded = [f"{source} would not import: {cause}" for source, cause in broken.items()]
    return replace(result, failures=[*unloaded, *result.failures])
