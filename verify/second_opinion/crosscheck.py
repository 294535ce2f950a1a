"""Has cvc5 decide every exported file, and counts where it agrees with z3."""

import hashlib
import time
from collections import defaultdict
from contextlib import closing
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from functools import partial
from importlib.metadata import version
from itertools import count
from pathlib import Path
from typing import Any, Literal

from verify.run.jobs import Job
from verify.run.workers import Lost, Progress, run_tasks
from verify.second_opinion.attempts import Answer, Strategy, attempt, stated_answer
from verify.second_opinion.export import Index, Unit

FORMAT = 1
SEARCH_TARGET = Fraction(95, 100)
Agreement = Literal["disagreed", "error", "undecided", "confirmed"]
_WORST_FIRST: tuple[Agreement, ...] = ("disagreed", "error", "undecided", "confirmed")

_COVERINGS = (("nl-cov", "true"), ("nl-ext", "none"))
_RELEVANT = (("nl-cov", "true"), ("nl-rlv", "always"))
_JUSTIFYING = (("decision", "justification"),)
# A linear problem only needs time. On a nonlinear one, each method either answers at once or not at all.
_LINEAR = (
    Strategy("default", 20),
    Strategy("justification", 30, _JUSTIFYING),
    Strategy("default, hinted", 120, hinted=True),
)
_NONLINEAR = (
    Strategy("default", 0.5),
    Strategy("coverings, hinted", 1, _COVERINGS, hinted=True),
    Strategy("coverings over the reals, hinted", 3, _COVERINGS, hinted=True, real=True),
    Strategy("justification", 3, _JUSTIFYING),
    Strategy("coverings with justification", 5, _COVERINGS + _JUSTIFYING),
    Strategy("relevant terms over the reals, hinted", 5, _RELEVANT, hinted=True, real=True),
)


@dataclass(frozen=True)
class Reply:
    """`detail` is the strategy that answered, or why none did."""

    agreement: Agreement
    detail: str


@dataclass(frozen=True)
class Judged:
    """A step or a search. `agreement` is the worst of its files' replies, and None if it has no file."""

    claim: str
    kind: str
    name: str
    engine: str
    agreement: Agreement | None
    files: dict[str, Reply]


@dataclass(frozen=True)
class Opinion:
    units: list[Judged]
    problems: list[str]
    cvc5: str
    seconds: float

    def of_kind(self, kind: str) -> list[Judged]:
        """The steps or the searches that z3 decided."""
        return [unit for unit in self.units if unit.kind == kind and unit.engine == "z3" and unit.agreement]

    @property
    def failures(self) -> list[str]:
        """A timeout is neither agreement nor disagreement, so it fails a run only if nothing else was decided."""
        reasons = {
            "cvc5 disagrees with z3": any(unit.agreement == "disagreed" for unit in self.units),
            "cvc5 could not read a file": any(unit.agreement == "error" for unit in self.units),
            "not everything was exported": bool(self.problems),
            "nothing was confirmed": not any(unit.agreement == "confirmed" for unit in self.units),
        }
        return [reason for reason, true in reasons.items() if true]

    @property
    def shortfalls(self) -> list[str]:
        """The targets that timeouts kept this run from. They depend on the machine's speed."""
        searches = [unit.agreement == "confirmed" for unit in self.of_kind("search")]
        steps = [unit.agreement == "undecided" for unit in self.units if unit.kind == "proof"]
        too_few = sum(searches) < SEARCH_TARGET * len(searches)
        reasons = {
            "not every proof step is confirmed": any(steps),
            f"fewer than {float(SEARCH_TARGET):.0%} of the searches are confirmed": too_few,
        }
        return [reason for reason, true in reasons.items() if true]

    @property
    def passed(self) -> bool:
        return not self.failures

    def to_data(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "passed": self.passed,
            "failures": self.failures,
            "shortfalls": self.shortfalls,
            **asdict(self),
        }


def _key(file: Path, expected: str) -> tuple[str, bool]:
    """A digest, so that files that differ only in their comments are decided once, and whether the file is linear."""
    text = file.read_text(encoding="utf-8")
    if (stated := stated_answer(text)) != expected:
        raise ValueError(f"the file expects {stated}, and the index {expected}")
    lines = (line.partition(";")[0].rstrip() for line in text.split("\n"))
    return hashlib.sha256("\n".join(filter(None, lines)).encode()).hexdigest(), "\n(set-logic QF_L" in text


def _reply(answer: Answer | Lost, expected: str, strategy: Strategy) -> Reply:
    if isinstance(answer, Lost) and not answer.timed_out:
        return Reply("error", answer.cause)
    if answer == "unknown" or isinstance(answer, Lost):
        return Reply("undecided", "no answer in time")
    if answer == expected:
        return Reply("confirmed", strategy.name)
    return Reply("disagreed", f"z3 says {expected}, and cvc5 ({strategy.name}) says {answer}")


def _judged(unit: Unit, replies: dict[str, Reply]) -> Judged:
    files = {file: replies[file] for file in unit.files}
    worst = min((reply.agreement for reply in files.values()), key=_WORST_FIRST.index, default=None)
    return Judged(unit.claim, unit.kind, unit.name, unit.engine, worst, files)


def crosscheck(folder: Path, index: Index, workers: int, timeout: float, progress: Progress) -> Opinion:
    """Each strategy gets the files that the earlier ones left open. No attempt takes longer than `timeout`."""
    start, replies = time.perf_counter(), dict[str, Reply]()
    alike: dict[tuple[str, bool], list[str]] = defaultdict(list)
    owners = {file: unit for unit in index.units for file in unit.files}
    for file, unit in owners.items():
        try:
            alike[_key(folder / file, unit.files[file])].append(file)
        except (OSError, ValueError) as error:
            replies[file] = Reply("error", str(error))
    settled = count(1)
    for linear, strategies in ((True, _LINEAR), (False, _NONLINEAR)):
        groups = (files for key, files in alike.items() if key[1] == linear)
        pending = {(folder / files[0], str(owners[files[0]].files[files[0]])): files for files in groups}
        for planned in strategies:
            strategy = replace(planned, seconds=min(planned.seconds, timeout))
            # cvc5 may overrun its own limit, and parsing and the hint take time besides.
            limit = min(timeout, (1 + strategy.hinted) * strategy.seconds + 2)
            with closing(run_tasks(partial(attempt, strategy=strategy), list(pending), workers, limit)) as finished:
                for task, answer in finished:
                    reply = _reply(answer, task[1], strategy)
                    replies |= dict.fromkeys(pending[task], reply)
                    if reply.agreement in ("confirmed", "disagreed"):
                        unit = owners[pending.pop(task)[0]]
                        progress(Job(unit.claim, unit.kind), next(settled), len(alike))
    units = [_judged(unit, replies) for unit in index.units]
    return Opinion(units, index.problems, version("cvc5"), round(time.perf_counter() - start, 1))
