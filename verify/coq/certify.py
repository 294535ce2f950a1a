"""Has Coq check some claims and all that they cite, and says what its kernel accepted of each."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from budget_contracts.errors import InputError
from verify.coq import generation, kernel, project, selection, statements
from verify.coq.generation import Task
from verify.coq.kernel import Builder, File
from verify.coq.statements import Document
from verify.coq.theorems import theorem
from verify.language.claim import Claim
from verify.record.certification import Certification, Certified
from verify.record.results import Kernel
from verify.run import catalogue
from verify.run.cache import Cache
from verify.run.catalogue import Catalogue
from verify.run.jobs import Job, Settings
from verify.run.workers import Lost, Progress, run_tasks

_TRANSLATED, _FAILED = b"+", b"-"


@dataclass
class _Work:
    """`causes` says why a claim cannot be certified."""

    claims: list[Claim]
    written: Document
    causes: dict[Claim, str] = field(default_factory=dict)
    files: dict[str, File] = field(default_factory=dict)

    @property
    def open(self) -> list[Claim]:
        return [claim for claim in self.claims if claim not in self.causes]

    def spread(self) -> None:
        """What cites a claim with a cause has one too."""
        while stuck := {c: other for c in self.open for other in generation.needed(c) if other in self.causes}:
            self.causes |= {claim: f"it cites {other.id}, which is not certified" for claim, other in stuck.items()}


def _obstacle(claim: Claim, known: Catalogue, written: Document) -> str | None:
    if known.claims.get(claim.id) is not claim:
        return "it is not the claim that a claim module declares under that id"
    if not (claim.refutations or claim.proofs):
        return "it has no proof and no stored counterexample, which claim.refuted_by(…) would hold"
    if claim not in written.claims:
        return written.refused.get(claim, "one of its proofs cannot be built")
    if not claim.refutations and theorem(claim).proof is None:
        return "its proof has a gap, or cites a false claim"
    return None


def _planned(ids: Sequence[str] | None, known: Catalogue) -> _Work:
    claims = list(known.claims.values()) if ids is None else [known[id] for id in ids if not known[id].is_axiom]
    for claim in claims:
        claims += (
            [other for other in generation.needed(claim) if other not in claims]
            if selection.has_statement(claim)
            else []
        )
    written = selection.document(claims, known)
    work = _Work(claims, written, {claim: cause for claim in claims if (cause := _obstacle(claim, known, written))})
    work.spread()
    return work


def _translate(work: _Work, settings: Settings, cache: Cache, advance: Callable[[str], None]) -> None:
    def keep(claim: Claim, stored: bytes) -> None:
        if stored[:1] == _FAILED:
            work.causes[claim] = stored[1:].decode()
        else:
            cited = (project.path_of(other, work.written) for other in generation.needed(claim))
            needs = (project.PRELUDE, project.STATEMENTS, *cited)
            work.files[project.path_of(claim, work.written)] = File(stored[1:].decode(), needs)
        advance(claim.id)

    waiting: dict[str, tuple[Claim, Task, str]] = {}
    for claim in work.open:
        modules = {other.id: project.module(other, work.written) for other in generation.needed(claim)}
        task = Task(claim.id, work.written.claims[claim], modules, settings.files)
        name = generation.key_of(claim, task)
        if (stored := cache.get(name)) is not None:
            keep(claim, stored)
        else:
            waiting[claim.id] = claim, task, name
    longest = sorted(waiting.values(), key=lambda entry: -len(getattr(generation.translated(entry[0]), "steps", ())))
    tasks = [task for _, task, _ in longest]
    # A process of its own for each claim keeps its file independent of the others, and the memory small.
    with closing(run_tasks(generation.work, tasks, settings.workers, settings.timeout, most=1)) as finished:
        for task, result in finished:
            claim, _, name = waiting[task.claim]
            stored = _TRANSLATED + result.encode() if isinstance(result, str) else _FAILED + result.cause.encode()
            if not isinstance(result, Lost):
                cache.put(name, stored)
            keep(claim, stored)
    work.spread()


def _library(builder: Builder, advance: Callable[[str], None]) -> dict[str, File]:
    files = project.library()
    builder.build(files, advance)
    for path in (path for path in files if path in builder.outcomes and not builder.outcomes[path].compiled):
        raise InputError(f"{path} does not build. {builder.outcomes[path].said}. {kernel.INSTALL}")
    return files


def _statements(work: _Work, known: Catalogue, builder: Builder) -> File:
    """A statement that Coq cannot read costs only its own claim."""
    unreadable: set[Claim] = set()
    while True:
        file = File(work.written.text, ("Model.v",))
        builder.build({project.STATEMENTS: file}, lambda _: None)
        if (outcome := builder.outcomes[project.STATEMENTS]).compiled:
            return file
        before = [claim for claim, start in work.written.starts.items() if start <= outcome.line]
        if not before:
            raise InputError(f"{project.STATEMENTS} does not build. {outcome.said}")
        unreadable.add(before[-1])
        work.causes[before[-1]] = f"its statement does not build. {outcome.said}"
        work.spread()
        work.written = selection.document((claim for claim in work.claims if claim not in unreadable), known)


def _check(work: _Work, builder: Builder, advance: Callable[[str], None]) -> list[str]:
    """Returns the axioms that the accepted theorems rest on."""
    paths = {claim: project.path_of(claim, work.written) for claim in work.open}
    builder.build({path: work.files[path] for path in paths.values()}, advance)
    outcomes = {claim: builder.outcomes[path] for claim, path in paths.items() if path in builder.outcomes}
    work.causes |= {claim: outcome.said for claim, outcome in outcomes.items() if not outcome.compiled}
    work.spread()
    work.causes |= {claim: "its citations go round in a circle" for claim in work.open if claim not in outcomes}
    work.files = {paths[claim]: work.files[paths[claim]] for claim in work.open}
    work.files[project.CHECK] = project.check_file(work.open, work.written)
    builder.build({project.CHECK: work.files[project.CHECK]}, advance)
    last = builder.outcomes[project.CHECK]
    axioms = project.assumptions(last.said) if last.compiled else []
    if strange := [name for name in axioms if name not in project.AXIOMS]:
        work.causes |= dict.fromkeys(work.open, f"the theorems assume {', '.join(strange)}")
    if not last.compiled:
        work.causes |= dict.fromkeys(work.open, f"the theorems do not match their statements. {last.said}")
    return axioms


def _certified(claim: Claim, work: _Work) -> Certified:
    if claim in work.causes:
        return Certified(claim.id, "none", work.causes[claim])
    word: Kernel = "refuted" if claim.refutations else "existence" if theorem(claim).loses_content else "proved"
    detail = "its proof finds the output by looking at every team, or takes it from a claim that does"
    return Certified(claim.id, word, detail * (word == "existence"), statements.fingerprint(claim))


def certify(
    ids: Sequence[str] | None, settings: Settings, progress: Progress, *, out: Path | None = None, fresh: bool = False
) -> Certification:
    coq, known, cache = kernel.version(), catalogue.load(settings.files), Cache(fresh=fresh)
    work = _planned(ids, known)
    total, done = len(project.library()) + 2 * len(work.open) + 1, 0

    def advance(what: str) -> None:
        nonlocal done
        done += 1
        progress(Job(what, "proof"), done, total)

    with TemporaryDirectory(prefix="verify-") as scratch:
        builder = Builder(Path(scratch), cache, settings.workers, settings.timeout)
        base = _library(builder, advance) | {project.STATEMENTS: _statements(work, known, builder)}
        _translate(work, settings, cache, advance)
        axioms = _check(work, builder, advance)
    cache.trim()
    if out:
        project.write(out, base | work.files)
    order = {id: position for position, id in enumerate(known.claims)}
    claims = [_certified(claim, work) for claim in sorted(work.claims, key=lambda claim: order.get(claim.id, -1))]
    reused = sum(outcome.reused for outcome in builder.outcomes.values())
    return Certification(coq, axioms, claims, len(builder.outcomes), reused)
