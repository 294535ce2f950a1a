"""Results of earlier runs: each job's evidence by the content of its claim, and a whole run by the files."""

import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from verify.language.axioms import AXIOMS
from verify.run import sources
from verify.run.cache import Cache, key
from verify.run.catalogue import PACKAGE, Catalogue
from verify.run.contents import Contents
from verify.run.jobs import NOT_FALSE, Evidence, Job, Settings
from verify.run.patches import Watch


def _is_settled(evidence: Evidence) -> bool:
    """Nothing in it is undecided. Advice on a failing step is not kept either, since it uses the module's names."""
    steps = [step for proof in evidence.proofs for step in proof.steps]
    outcomes = {check.outcome for check in evidence.checks} | {step.outcome for step in steps}
    is_open = "unknown" in outcomes | {step.mended_outcome for step in steps} or evidence.unchecked or evidence.lost
    return not is_open and not any(NOT_FALSE in step.detail for step in steps)


class Memory:
    """For one command, whose process `started` then. With `fresh`, it stores and never answers.

    Call `watch` before the claims are loaded, and `read` straight after.
    """

    def __init__(self, settings: Settings, started: float, *, fresh: bool) -> None:
        self._settings, self._started, self._fresh, self._cache = settings, started, fresh, Cache()
        self._keys: dict[str, str] = {}
        self._kept: dict[str, dict[Job, Evidence]] = {}
        self._is_whole = False
        self.refusal = ""

    @cached_property
    def _base(self) -> str | None:
        with suppress(OSError):
            return key(sources.toolchain(), repr(replace(self._settings, workers=0, files=())))
        return None

    def watch(self) -> None:
        self._watch = Watch()

    def read(self, known: Catalogue) -> None:
        """Take the claims' keys."""
        self._is_whole = False
        self._refuse(self._watch.changed(importing=True))
        contents = Contents(map(known.__getitem__, known.shipped))
        if self.refusal or self._base is None or (axioms := contents.key_of(*AXIOMS)) is None:
            return
        found = {id: contents.key_of(claim) for id, claim in known.with_axioms.items()}
        limits = repr((sys.getrecursionlimit(), sys.get_int_max_str_digits()))
        self._keys = {id: key("jobs", self._base, limits, axioms, own) for id, own in found.items() if own}
        if opaque := [id for id, own in found.items() if own is None]:
            self.refusal = f"it cannot be seen what the code of {', '.join(opaque)} depends on"
        shipped = [module for name, module in sys.modules.items() if name.partition(".")[0] == PACKAGE]
        self._is_whole = not (opaque or known.broken) and all(
            contents.is_self_contained(one, PACKAGE) for one in shipped
        )

    def _refuse(self, patched: str | None) -> None:
        if patched:
            self.refusal, self._keys, self._is_whole = f"a claim module reaches into {patched}", {}, False

    def recalled(self, jobs: Iterable[Job]) -> dict[Job, Evidence]:
        """Of those jobs that have been done before."""
        # Building the proofs has run more of the claims' code.
        self._refuse(self._watch.changed())
        found = {}
        for job in (job for job in jobs if job.claim in self._keys):
            if job.claim not in self._kept:
                self._kept[job.claim] = self._cache.get_record(self._keys[job.claim]) or {}
            if job in self._kept[job.claim] and not self._fresh:
                found[job] = self._kept[job.claim][job]
        return found

    def keep(self, done: Mapping[Job, Evidence], files: Iterable[str]) -> None:
        """What a fresh run could not settle also displaces what an earlier one has kept."""
        self._is_whole &= all(map(_is_settled, done.values()))
        keyed = [job for job in done if job.claim in self._keys]
        if keyed and sources.are_running(self._started, files):
            for job in keyed:
                self._kept[job.claim][job] = done[job]
            for id in {job.claim for job in keyed}:
                settled = {job: found for job, found in self._kept[id].items() if _is_settled(found)}
                self._cache.put_record(self._keys[id], settled)
            self._cache.trim()

    def _key_of(self, *question: str) -> str | None:
        with suppress(OSError):
            return self._base and key("answer", self._base, sources.content_of(sources.CLAIMS), *question)
        return None

    def answer(self, *question: str) -> object:
        """What was kept for a question about the shipped claims alone, which needs none of them loaded."""
        name = self._key_of(*question)
        found = self._cache.get_record(name) if name and not self._fresh else None
        self._is_whole |= found is not None
        return found

    def keep_answer(self, answer: object, *question: str) -> None:
        """Only if the files are all that the claims depend on, and every job was decided."""
        if self._is_whole and (name := self._key_of(*question)) and sources.are_running(self._started):
            self._cache.put_record(name, answer)
            self._cache.trim()

    def forget(self, *question: str) -> None:
        if (name := self._key_of(*question)) and self._cache.get(name):
            self._cache.put_record(name, None)
