"""Runs a selection of claims and judges the run against a ledger."""

import shlex
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from verify.engines.exact.replay import replay
from verify.gate import changes, kernel, running_time
from verify.gate.ledger import Ledger, entry_of, of_run
from verify.gate.selection import EVERYTHING, Selection, import_failure
from verify.record.results import ClaimResult, Difference, Run
from verify.run import catalogue, runner
from verify.run.ahead import ahead
from verify.run.jobs import Settings
from verify.run.reuse import Memory
from verify.run.workers import Lost, Progress, run_tasks

GONE = "the claim has disappeared"
NO_CONTROL = "a shipped claim needs a control, which shows that its checks can fail"
_Stored = tuple[str, str, dict[str, Any]]


def _with_unloadable(run: Run, selection: Selection, ledger: Ledger) -> Run:
    """A module that would not import is reported under the ids that the ledger knows it to hold."""
    known, ran = catalogue.load(selection.files), {result.id for result in (*run.claims, *run.axioms)}
    lost = []
    for id in (id for id in selection.expected if id not in ran):
        entry = ledger.entries[id]
        if cause := import_failure(entry.source, known):
            lost.append(replace(runner.unloadable(id, entry.source, cause), repair_of=entry.repair_of))
    named = {result.source for result in lost}
    return replace(run, claims=[*(result for result in run.claims if result.id not in named), *lost])


def _replay(stored: _Stored, files: tuple[str, ...]) -> str | None:
    id, _, witness = stored
    result = replay(catalogue.load(files)[id], witness)
    return None if result.reproduces else result.message


def _stale(run: Run, ledger: Ledger, settings: Settings) -> Iterator[tuple[str, str]]:
    """A counterexample that this run reports has just been replayed from the same data, so only the others are."""
    stored: list[_Stored] = []
    for result in run.claims:
        if result.id in ledger.claims and result.fingerprint:
            shown = [finding.witness for finding in result.findings]
            findings = ledger.claims[result.id].findings
            stored += [(result.id, id, f.witness) for id, f in findings.items() if f.witness and f.witness not in shown]
    with closing(run_tasks(partial(_replay, files=settings.files), stored, settings.workers, settings.timeout)) as done:
        for (claim, finding, _), failure in done:
            if failure is not None:
                cause = failure.cause if isinstance(failure, Lost) else failure
                yield claim, f"the ledger's counterexample for {finding} no longer replays: {cause}"


def _changes(result: ClaimResult, run: Run, ledger: Ledger, own: bool, strict: bool) -> Iterator[str]:
    if "unknown" in (result.statement, result.printed_proof):
        yield from (f"unknown: {problem}" for problem in result.problems or ["a check gave no answer"])
    elif result.id in ledger.entries:
        yield from changes.of_claim(result.id, ledger.entries[result.id], entry_of(result), run.effort, strict)
    elif strict and not own:
        yield "the claim is not in the ledger"
    elif result.statement == "refuted":
        yield "the claim is refuted, and no ledger expects that"
    elif result.printed_proof == "gap":
        yield "its printed proof has a gap, and no ledger expects that"


def _causes(result: ClaimResult) -> Iterator[str]:
    """Where to look, once a claim differs. An unknown claim's problems already say what its own checks found."""
    yield from (f"its proof rests on a claim that broke: {cited}" for cited in result.blocked_by)
    if result.statement == "refuted" and result.findings and result.findings[0].id == f"{result.id}#false":
        found = (check for check in result.checks if check.outcome == "fails" and check.witness)
        yield from islice((f"{check.name}: {check.detail}" for check in found), 1)


def _uncontrolled(run: Run, known: catalogue.Catalogue) -> list[str]:
    ran = {result.id for result in run.claims}
    shipped = (known[id] for id in known.shipped if id in ran)
    return [claim.id for claim in shipped if not claim.controls and not claim.assumed_from]


def _differences(run: Run, selection: Selection, ledger: Ledger, strict: bool) -> Iterator[tuple[str, str]]:
    known = catalogue.load(selection.files)
    results = {result.id: result for result in (*run.claims, *run.axioms)}
    if ledger != Ledger():
        yield from changes.of_trusted_base(ledger.trusted, run.trusted, strict)
    for id, result in results.items():
        changed = list(_changes(result, run, ledger, id in known.own, strict))
        yield from ((id, change) for change in (*changed, *(_causes(result) if changed else ())))
    yield from ((id, NO_CONTROL) for id in _uncontrolled(run, known))
    yield from ((id, GONE) for id in selection.expected if id not in results)


def check(
    selection: Selection,
    ledger: Ledger,
    settings: Settings,
    progress: Progress,
    options: Sequence[str] = (),
    strict: bool = True,
    memory: Memory | None = None,
) -> Run:
    """The run with its differences from the ledger. `options` go into the commands that reproduce them.

    `strict` is for the shipped ledger. In any other, what the engine has gained since is no difference.
    """
    known = catalogue.load(selection.files)
    shipped = [
        claim for claim in runner.selected(selection.ids, known) if not (claim.is_axiom or claim.id in known.own)
    ]
    questions = [*kernel.questions(shipped, known, strict), *running_time.questions(shipped)]
    with ahead(questions if settings.workers > 1 else ()) as ask:
        run = _with_unloadable(runner.check(selection.ids, settings, progress, memory), selection, ledger)
        run = running_time.judged(kernel.marked(run, ledger, known, ask), known, ask)
        in_coq = list(kernel.changes(run, ledger, known, ask)) if strict else []
    sources = {id: entry.source for id, entry in ledger.entries.items()}
    sources |= {result.id: result.source for result in (*run.claims, *run.axioms)}

    def command(id: str) -> str:
        word = selection.word_for(id, sources[id]) if id in sources else EVERYTHING
        word = known.file_of(id) if word == id and id in known.own else word
        return shlex.join(("python", "-m", "verify", word, *options))

    found = (*_differences(run, selection, ledger, strict), *in_coq, *sorted(_stale(run, ledger, settings)))
    return replace(run, differences=[Difference(id, change, command(id)) for id, change in found])


def undecided(run: Run) -> list[str]:
    return [r.id for r in (*run.claims, *run.axioms) if "unknown" in (r.statement, r.printed_proof)]


def accepted(run: Run, selection: Selection, ledger: Ledger, strict: bool) -> Ledger:
    """The ledger after a run: the entries that the run answers for are replaced, and the others are kept.

    The trusted base is rewritten only if no entry is kept, since every verdict rests on it. Unless `strict`,
    additions to it are recorded at once, so that a later change of them is seen.
    """
    new = of_run(run)
    axioms, claims = (
        {id: entry for id, entry in entries.items() if id not in selection.expected}
        for entries in (ledger.axioms, ledger.claims)
    )
    kept = ledger.trusted if strict else new.trusted | ledger.trusted
    return Ledger(kept if axioms or claims else new.trusted, axioms | new.axioms, claims | new.claims, ledger.paper)


def unrecorded(run: Run, ledger: Ledger, strict: bool) -> bool:
    """Whether the trusted base still differs from the ledger's."""
    return any(changes.of_trusted_base(ledger.trusted, run.trusted, strict))


def between(old: Ledger, new: Ledger, strict: bool = True) -> list[Difference]:
    """What `accept` shows."""
    found = list(changes.of_trusted_base(old.trusted, new.trusted, strict))
    for id, entry in new.entries.items():
        if id in old.entries:
            found += [(id, change) for change in changes.of_claim(id, old.entries[id], entry, "default", strict)]
            before, after = old.entries[id].kernel or "none", entry.kernel or "none"
            found += [(id, f"what Coq has checked changed from {before} to {after}")] * (before != after)
        else:
            found.append((id, f"new: {entry.statement}, printed proof {entry.printed_proof}"))
    found += [(id, GONE) for id in old.entries if id not in new.entries]
    return [Difference(id, change) for id, change in found]
