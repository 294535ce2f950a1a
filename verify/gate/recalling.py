"""A passing run of shipped claims, kept whole, so that asking again loads no claim."""

import time
from collections.abc import Sequence
from dataclasses import replace

from verify.gate.selection import EVERYTHING
from verify.record.results import Run
from verify.run import catalogue
from verify.run.reuse import Memory


def _narrowed(run: Run, ids: Sequence[str]) -> Run | None:
    """The part of a whole run that is about these claims and their repairs."""
    results = {result.id: result for result in (*run.claims, *run.axioms)}
    if not results.keys() >= set(ids):
        return None
    chosen = dict.fromkeys(other for id in ids for other in (id, *(repair.id for repair in results[id].repairs)))
    if any(repair.id not in chosen for id in chosen for repair in results[id].repairs):
        return None
    axioms = {result.id for result in run.axioms}
    return replace(
        run,
        whole=False,
        claims=[results[id] for id in chosen if id not in axioms],
        axioms=[results[id] for id in chosen if id in axioms],
    )


def recalled(memory: Memory, words: Sequence[str], ledger: str) -> Run | None:
    """`ledger` stands for all that the ledger says."""
    start = time.perf_counter()
    run = memory.answer("run", ledger, *words)
    if run is None and memory.answer("divides", ledger):
        whole = memory.answer("run", ledger, EVERYTHING)
        run = _narrowed(whole, words) if isinstance(whole, Run) else None
    if not isinstance(run, Run):
        return None
    return replace(run, seconds=round(time.perf_counter() - start, 1), reused=run.check_count)


def keep(memory: Memory, run: Run, words: Sequence[str], ledger: str) -> None:
    """A failing run displaces any pass that it contradicts."""
    if run.differences:
        for asked in (words, [EVERYTHING]):
            memory.forget("run", ledger, *asked)
        return
    memory.keep_answer(run, "run", ledger, *words)
    # A claim that is only cited is not searched, so a counterexample that is not stored may be missed in a part.
    refuted = (catalogue.load()[result.id] for result in run.claims if result.statement == "refuted")
    if run.whole and all(claim.refutations for claim in refuted):
        memory.keep_answer(True, "divides", ledger)
