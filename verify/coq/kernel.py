"""Runs Coq on a project: each file once those that it needs are done."""

import os
import re
import shutil
import subprocess
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path

from budget_contracts.errors import InputError
from verify.run.cache import Cache, key

COMMAND = ("coqc", "-q", "-noglob", "-R", ".", "Companion")
INSTALL = (
    "certify needs Coq and its std++ library. On Debian or Ubuntu: apt-get install coq libcoq-stdpp."
    " With opam: opam install coq.8.16.1 coq-stdpp.1.8.0"
)
_ERROR_WIDTH = 300


@dataclass(frozen=True)
class File:
    """`needs` are the paths of the files that it requires."""

    text: str
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """`compiled` identifies the compiled file. `said` is what Coq printed, or why there is no such file, at `line`."""

    compiled: str | None
    said: str = ""
    reused: bool = False
    line: int = 0


def version() -> str:
    if shutil.which("coqc") is None:
        raise InputError(INSTALL)
    done = subprocess.run(["coqc", "--version"], capture_output=True, encoding="utf-8", errors="replace", check=False)
    if done.returncode or not (found := re.search(r"version (\S+)", done.stdout)):
        raise InputError(f"coqc does not run. {INSTALL}")
    return found[1]


def _rejection(text: str, said: str) -> Outcome:
    """Coq's message in one line, with the step of the proof that it is about."""
    line = re.search(r'^File "[^"]*", line (\d+)[^\n]*\nError', said, re.MULTILINE)
    steps = re.findall(r"\(\* (step \d+) \*\)", "\n".join(text.split("\n")[: int(line[1])])) if line else []
    message = " ".join(said.rpartition("Error:")[2].split())
    short = message if len(message) <= _ERROR_WIDTH else f"… {message[-_ERROR_WIDTH:]}"
    cause = f"Coq rejects {steps[-1] if steps else 'it'}: {short}" if short else "Coq stopped with no message"
    return Outcome(None, cause, line=int(line[1]) if line else 0)


class Builder:
    """A compiled file is reused only under the same text, the same compiled files below it, and the same Coq."""

    def __init__(self, folder: Path, cache: Cache, workers: int, timeout: float) -> None:
        self.outcomes: dict[str, Outcome] = {}
        self._folder, self._cache, self._workers, self._timeout = folder, cache, workers, timeout
        self._version = version()
        self._running: set[subprocess.Popen[str]] = set()

    def _coq(self, path: str) -> tuple[int | None, str]:
        environment = {name: value for name, value in os.environ.items() if name != "COQFLAGS"}
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen(
            [*COMMAND, path], cwd=self._folder, env=environment, encoding="utf-8", errors="replace", **pipes
        ) as process:  # type: ignore[call-overload]
            self._running.add(process)
            try:
                said = process.communicate(timeout=self._timeout)[0]
            except subprocess.TimeoutExpired:
                process.kill()
                return None, ""
            finally:
                self._running.discard(process)
        return process.returncode, said

    def _compile(self, path: str, file: File, reuse: bool) -> Outcome:
        source = self._folder / path
        source.parent.mkdir(exist_ok=True)
        source.write_text(file.text, encoding="utf-8")
        name = key(
            "compiled", self._version, path, file.text, *(self.outcomes[need].compiled or "" for need in file.needs)
        )
        if reuse and (stored := self._cache.get(name)) is not None:
            said, _, compiled = stored.partition(b"\0")
            source.with_suffix(".vo").write_bytes(compiled)
            return Outcome(key(compiled), said.decode(), reused=True)
        status, output = self._coq(path)
        if status is None:
            return Outcome(None, f"Coq gave no answer within {self._timeout:g} s")
        if status != 0:
            return _rejection(file.text, output)
        compiled = source.with_suffix(".vo").read_bytes()
        self._cache.put(name, output.encode() + b"\0" + compiled)
        return Outcome(key(compiled), output)

    def build(self, files: Mapping[str, File], progress: Callable[[str], None], *, reuse: bool = True) -> None:
        """A file that needs a failed one gets no outcome."""
        waiting = dict(sorted(files.items(), key=lambda entry: -len(entry[1].text)))
        running: dict[Future[Outcome], str] = {}
        with ThreadPoolExecutor(self._workers) as pool:
            try:
                while True:
                    done = {path for path, outcome in self.outcomes.items() if outcome.compiled}
                    ready = [path for path, file in waiting.items() if done.issuperset(file.needs)]
                    # What others wait for goes first.
                    ready.sort(key=lambda path: -sum(path in file.needs for file in waiting.values()))
                    for path in ready[: self._workers - len(running)]:
                        running[pool.submit(self._compile, path, waiting.pop(path), reuse)] = path
                    if not running:
                        return
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        path = running.pop(future)
                        self.outcomes[path] = future.result()
                        progress(path)
            finally:
                for process in list(self._running):
                    process.kill()
