"""The command line's grammar. Whatever can be refused before a run is refused here."""

import argparse
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from budget_contracts.errors import InputError

if TYPE_CHECKING:
    from verify.run.jobs import Effort

CHECK = "check"
_MAX_WORKERS = 256
_MAX_SECONDS = 10**6
_TIMEOUTS = {"quick": 300.0, "default": 300.0, "deep": 3600.0}
_WORST_SECONDS = 30.0
_RUNNING = {"quick", "deep", "seed", "jobs", "timeout"}
_GATED = {*_RUNNING, "ledger", "json", "junit", "markdown", "paper"}
_OPTIONS = {
    CHECK: {*_GATED, "fresh"},
    "list": {"ledger", "json"},
    "show": {*_GATED, "from", "fresh"},
    "replay": set(),
    "paper": {"ledger"},
    "accept": {*_GATED, "certify"},
    "certify": {"jobs", "timeout", "ledger", "json", "out", "fresh"},
    "worst": {"seconds", "seed", "jobs", "json"},
    "audit": {*_RUNNING, "json"},
    "export": _RUNNING,
    "crosscheck": {*_RUNNING, "json", "from"},
    "report": {*_GATED, "from", "fresh"},
}
_FIRST_WORD = {
    "show": "a claim's id",
    "worst": "a claim's id",
    "replay": "a file",
    "export": "a folder",
    "report": "a folder",
    "paper": "the paper's LaTeX source",
}
NAMED_COMMANDS = ("all", *(command for command in _OPTIONS if command != CHECK))

_HELP = """\
Check the claims of the paper Budget-Feasible Contracts.

commands:
  all                     check every claim, then compare with the ledger
  ID... | FILE.py...      the same for some claims, or for your own claim modules
  list                    the claims, by section, with the ledger's verdicts
  show ID                 one claim with its steps, evidence, counterexample and repair
  replay FILE [FILE.py]   recheck saved counterexamples exactly, with no solver
  paper PATH              compare the paper's LaTeX source with the text that was checked
  accept [ID...]          rewrite the ledger, or some of its entries, showing the difference
  certify [ID...]         have Coq's kernel recheck the proofs and counterexamples
  worst ID...             look for the instance that comes nearest to a claim's bound
  audit [ID...]           check the checker with false claims and broken algorithms
  export DIR [ID...]      write each obligation as SMT-LIB 2
  crosscheck [ID...]      have cvc5 decide the obligations again
  report DIR [ID...]      write index.html and errata.md

A claim file may stand wherever an id does."""
_STATUSES = """\
exit status:
  0    every verdict matches the ledger, which records the paper's known errors
  1    a difference or an unknown, or a claim outside the ledger is refuted or has a gap
  2    bad usage or input, or certify finds no Coq
  130  interrupted"""


@dataclass(frozen=True)
class Options:
    """`words` follow the command. `repeated` are the options that a command to reproduce a failure needs."""

    command: str
    words: list[str]
    effort: "Effort"
    seed: int
    workers: int
    timeout: float
    ledger: Path | None
    json: Path | None
    junit: Path | None
    markdown: Path | None
    saved: Path | None
    repeated: list[str]
    out: Path | None = None
    fresh: bool = False
    certify: bool = False
    paper: Path | None = None
    seconds: float = _WORST_SECONDS
    started: float | None = None  # when the process began, if it runs nothing but this command


def _between(kind: Callable[[str], float], low: float, high: float, what: str) -> Callable[[str], float]:
    def convert(text: str) -> float:
        try:
            if low <= kind(text) <= high:
                return kind(text)
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"expected {what}, not {text!r}")

    return convert


def _path(text: str) -> Path:
    if text in ("", "-"):
        raise argparse.ArgumentTypeError(f"expected a path, not {text!r}")
    return Path(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m verify",
        usage="%(prog)s COMMAND [options]",
        description=_HELP,
        epilog=_STATUSES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("words", nargs="*", help=argparse.SUPPRESS)
    add("--quick", action="store_true", default=None, help="search small instances only, and fuzz less")
    add("--deep", action="store_true", default=None, help="search larger instances, and fuzz more")
    seed = _between(int, 0, 2**63, "a whole number that is not negative")
    add("--seed", type=seed, metavar="N", help="the seed for fuzzing (default: 0)")
    workers = _between(int, 1, _MAX_WORKERS, f"a whole number from 1 to {_MAX_WORKERS}")
    add("--jobs", type=workers, metavar="N", help="worker processes (default: one for each core)")
    seconds = _between(float, 1e-9, _MAX_SECONDS, f"a positive number of seconds, at most {_MAX_SECONDS:,}")
    add("--timeout", type=seconds, metavar="SECONDS", help="the limit for each job (default: 300, or 3600 if deep)")
    add("--seconds", type=seconds, metavar="S", help="worst: the time for each claim (default: 30)")
    add("--ledger", type=_path, metavar="FILE", help="use this ledger instead of the shipped one")
    add("--json", type=_path, metavar="FILE", help="write the result record")
    add("--junit", type=_path, metavar="FILE", help="write JUnit XML, with one test for each claim")
    add("--markdown", type=_path, metavar="FILE", help="write a job summary in Markdown")
    add("--from", type=_path, metavar="PATH", help="show or report a saved result, or crosscheck an exported folder")
    add("--paper", type=_path, metavar="PATH", help="also compare the paper's source, and show its text")
    add("--out", type=_path, metavar="DIR", help="certify: leave a project that builds with Coq alone")
    add("--fresh", action="store_true", default=None, help="reuse no earlier result")
    add("--certify", action="store_true", default=None, help="accept: also record what Coq's kernel checks")
    return parser


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def parse(arguments: Sequence[str] | None, started: float | None = None) -> Options:
    parser = _parser()
    given = {name: value for name, value in vars(parser.parse_intermixed_args(arguments)).items() if value is not None}
    words = given.pop("words", [])
    if words == ["help"]:
        parser.print_help()
        parser.exit()
    if not words:
        parser.exit(2, parser.format_help())
    command = words.pop(0) if words[0] in _OPTIONS and words[0] != CHECK else CHECK
    if command in _FIRST_WORD and not (words and words[0]):
        raise InputError(f"{command} needs {_FIRST_WORD[command]}")
    if "quick" in given and "deep" in given:
        raise InputError("--quick and --deep exclude each other")
    for name in sorted(given.keys() - _OPTIONS[command]):
        raise InputError(f"--{name} does not apply to {'a check' if command == CHECK else command}")
    if "from" in given:
        for name in sorted(
            given.keys() & ({"quick", "deep", "seed"} if command == "crosscheck" else {*_RUNNING, "ledger", "fresh"})
        ):
            raise InputError(f"--{name} does not apply to what --from has saved")
    effort: Effort = "quick" if "quick" in given else "deep" if "deep" in given else "default"
    repeated = ["--seed", str(given.get("seed", 0)), *([f"--{effort}"] if effort != "default" else [])]
    repeated += [word for name in ("timeout", "ledger") if name in given for word in (f"--{name}", str(given[name]))]
    return Options(
        command=command,
        words=words,
        effort=effort,
        seed=given.get("seed", 0),
        workers=given.get("jobs", _cores()),
        timeout=given.get("timeout", _TIMEOUTS[effort]),
        ledger=given.get("ledger"),
        json=given.get("json"),
        junit=given.get("junit"),
        markdown=given.get("markdown"),
        saved=given.get("from"),
        repeated=repeated,
        out=given.get("out"),
        fresh="fresh" in given or command == "accept",
        started=started,
        certify="certify" in given,
        paper=given.get("paper"),
        seconds=given.get("seconds", _WORST_SECONDS),
    )
