"""One run: claims become jobs, jobs become evidence, and evidence becomes the result record."""

import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from verify.display.glossary import model_words
from verify.display.statements import with_statement
from verify.engines.exact.witnesses import examples
from verify.language.axioms import AXIOMS
from verify.language.claim import Claim, citation_of
from verify.language.plans import BestObjective
from verify.language.proof import build
from verify.language.tree import Step
from verify.record.results import Check, ClaimResult, Run, StepResult
from verify.run import catalogue, fingerprints, sources
from verify.run.catalogue import Catalogue
from verify.run.jobs import Evidence, Job, Settings, plan, undecided
from verify.run.reuse import Memory
from verify.run.transcripts import transcripts, wording
from verify.run.verdicts import Judge, relaxed_through
from verify.run.workers import Lost, Progress, describe, run_jobs


@cache
def builds(claim: Claim, name: str) -> bool:
    """A proof that cannot be built is reported by its own job."""
    with suppress(Exception, SystemExit), catalogue.deadline():
        build(claim, name)
        return True
    return False


@cache
def _used(claim: Claim) -> list[Claim]:
    needed, built = relaxed_through(claim), [build(claim, name) for name in claim.proofs if builds(claim, name)]
    for step in (step for proof in built for step in proof.steps):
        needed += [citation.claim for form in (step.stated, step.mended) if form for citation in form.citations]
        needed += [step.obtains.claim] if step.obtains else []
    with suppress(Exception):
        stored = examples(claim) if len(built) == len(claim.proofs) else []
        values = (value for example in stored for value in example.values.values())
        needed += [citation_of(value.proved_by).claim for value in values if isinstance(value, BestObjective)]
    return list(dict.fromkeys(needed))


def dependencies(claim: Claim) -> list[Claim]:
    """The claims that this one's verdict rests on."""
    return [other for other in _used(claim) if not other.is_axiom]


def closure(claims: Sequence[Claim]) -> list[Claim]:
    found = list(claims)
    for claim in found:
        found += [other for other in dependencies(claim) if other not in found]
    return found


def _objection(name: str, cause: str) -> Evidence:
    return Evidence([Check(name, "exact", "proof", "unknown", cause)])


def _strangers(claim: Claim, known: Mapping[str, Claim]) -> list[str]:
    """Jobs find a claim by its id, so one that only borrows an id, or poses as an axiom, would go unchecked."""
    return [other.id for other in _used(claim) if known.get(other.id) is not other]


def _step_by_step(lost: list[Job], settings: Settings, progress: Progress) -> dict[Job, Evidence]:
    """A step that hangs or kills its worker takes the whole job with it. Asked one at a time, it costs only itself."""
    known = catalogue.load(settings.files)
    proofs = {job: build(known[job.claim], job.which) for job in lost if builds(known[job.claim], job.which)}
    if not proofs:
        return {}
    from verify.run import steps

    jobs = [replace(job, step=step.number) for job, proof in proofs.items() for step in proof.steps]
    done = run_jobs(jobs, settings, progress)

    def result(job: Job, step: Step) -> StepResult:
        found = done[replace(job, step=step.number)]
        return found.proofs[0].steps[0] if found.proofs else steps.lost(proofs[job], step, found.checks[0].detail)

    return {job: steps.evidence_of(job.which, [result(job, s) for s in proof.steps]) for job, proof in proofs.items()}


def _carried_out(jobs: list[Job], settings: Settings, progress: Progress) -> dict[Job, Evidence]:
    """A reader's code gets workers of its own, so that it cannot alter what is kept for a shipped claim."""
    own, done = set(catalogue.load(settings.files).own), dict[Job, Evidence]()

    def told(job: Job, finished: int, _: int) -> None:
        progress(job, len(done) + finished, len(jobs))

    for is_own in (False, True):
        done |= run_jobs([job for job in jobs if (job.claim in own) == is_own], settings, told)
    return done


def _gather(
    claims: list[Claim], wanted: list[Claim], settings: Settings, progress: Progress, memory: Memory | None
) -> tuple[dict[str, Evidence], int]:
    """With the number of the wanted claims' checks that were reused."""
    known = catalogue.load(settings.files).with_axioms
    evidence = {other.id: Evidence() for other in closure(claims)}
    jobs: list[Job] = []
    for claim in claims:
        if strangers := _strangers(claim, known):
            cause = f"it uses {', '.join(strangers)}, which is not the claim that a claim module declares under that id"
            evidence[claim.id].absorb(_objection("citations", cause))
        else:
            jobs += plan(claim, supporting=claim not in wanted)
    recalled = memory.recalled(jobs) if memory else {}
    done = _carried_out([job for job in jobs if job not in recalled], settings, progress)
    if memory:
        memory.keep(done, settings.files)
    done |= _step_by_step([job for job in done if job.kind == "proof" and done[job].lost], settings, progress)
    done |= recalled
    for job in jobs:
        evidence[job.claim].absorb(done.get(job) or undecided(job, "the job never came back"))
    # A claim that is only cited has no line in the result, so its trouble is told where it is cited.
    troubles = {
        claim: f"{check.name}: {check.detail}"
        for claim in claims
        if claim not in wanted
        for check in evidence[claim.id].checks
        if check.outcome == "unknown"
    }
    for claim in wanted if troubles else ():
        for cited in (other for other in closure([claim]) if other in troubles):
            evidence[claim.id].absorb(_objection(f"the cited {cited.id}", troubles[cited]))
    return evidence, sum(len(found.checks) for job, found in recalled.items() if known[job.claim] in wanted)


@dataclass(frozen=True)
class _Fingerprints:
    statement: str
    parts: dict[str, str]
    plans: dict[str, str]


def _fingerprinted(claim: Claim) -> _Fingerprints | Lost:
    try:
        return _Fingerprints(fingerprints.statement(claim), fingerprints.parts(claim), fingerprints.plans(claim))
    except Exception as error:
        return Lost(describe(error))


def _result(claim: Claim, prints: _Fingerprints | Lost, judge: Judge, known: Catalogue) -> ClaimResult:
    section, source = known.sections.get(claim.id, "Axioms"), known.sources.get(claim.id, "")
    blank = ClaimResult(
        claim.id, "unknown", "unknown", claim.title, claim.says, section, source=source, file=known.file_of(claim.id)
    )
    if isinstance(prints, Lost):
        return replace(blank, problems=[f"it has no fingerprint: {prints.cause}"])
    try:
        result = with_statement(judge.result(claim.id, section, known.repairs_of(claim)), claim)
        # Only a proof that a worker has built is known to end.
        built = [proof.name for proof in result.proofs]
        result = replace(result, wording=wording(claim, built), transcripts=transcripts(claim, built))
    except Exception as error:
        return replace(blank, problems=[f"its evidence could not be judged: {describe(error)}"])
    checks = [replace(check, plan=prints.plans.get(check.name, "")) for check in result.checks]
    findings = [
        known.causes.assigned(finding, judge.counterexample_to(finding.inherited_from)) for finding in result.findings
    ]
    return replace(
        result,
        checks=checks,
        findings=findings,
        fingerprint=prints.statement,
        parts=prints.parts,
        source=source,
        module=claim.module,
        file=known.file_of(claim.id),
    )


def unloadable(id: str, source: str, cause: str) -> ClaimResult:
    """The result of a claim whose module would not import. Where its id is not known, the source stands in."""
    return ClaimResult(id, "unknown", "unknown", id, problems=[f"{source} would not import: {cause}"], source=source)


def selected(ids: Sequence[str] | None, known: Catalogue) -> list[Claim]:
    """Some claims with their repairs, or with None, every claim and axiom."""
    asked = [*known.claims.values(), *AXIOMS] if ids is None else [known[id] for id in ids]
    return list(dict.fromkeys(other for claim in asked for other in (claim, *known.repairs_of(claim))))


def broken_sources(ids: Sequence[str] | None, settings: Settings) -> dict[str, str]:
    """The modules that were asked for and would not import, with the causes."""
    given = set(map(catalogue.source_of, settings.files))
    return {
        source: cause
        for source, cause in catalogue.load(settings.files).broken.items()
        if ids is None or source in given
    }


def check(
    ids: Sequence[str] | None, settings: Settings, progress: Progress = lambda *_: None, memory: Memory | None = None
) -> Run:
    """Check the selected claims. The result is not yet compared with a ledger."""
    start, known = time.perf_counter(), catalogue.load(settings.files)
    wanted, declared = selected(ids, known), known.with_axioms
    # Fingerprints read source files, so they are taken before a long run gives anyone time to edit those.
    trusted, prints = fingerprints.trusted_base(), {claim: _fingerprinted(claim) for claim in wanted}
    needed = closure(wanted)
    claims = [claim for claim in needed if declared.get(claim.id) is claim]
    evidence, reused = _gather(claims, wanted, settings, progress, memory)
    judge = Judge([*(claim for claim in needed if claim not in claims), *claims], evidence)
    results = {claim: _result(claim, prints[claim], judge, known) for claim in wanted}
    broken = [unloadable(source, source, cause) for source, cause in broken_sources(ids, settings).items()]
    return Run(
        paper=known.paper,
        seed=settings.seed,
        effort=settings.effort,
        whole=ids is None,
        tools=sources.versions(),
        seconds=round(time.perf_counter() - start, 1),
        claims=[*(result for claim, result in results.items() if not claim.is_axiom), *broken],
        axioms=[result for claim, result in results.items() if claim.is_axiom],
        definitions=model_words(),
        trusted=trusted,
        reused=reused,
        not_reused=memory.refusal if memory else "",
    )
