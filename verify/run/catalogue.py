"""Finds claim modules, by walking the shipped package or by reading a reader's own file."""

import gc
import importlib
import importlib.util
import re
import signal
import sys
import threading
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from importlib.machinery import PathFinder
from itertools import product
from pathlib import Path
from types import ModuleType
from typing import Any

from budget_contracts.errors import InputError
from budget_contracts.exact import quoted
from verify.language import axioms
from verify.language.claim import DECLARED, Claim
from verify.record.causes import Causes
from verify.record.overview import Overview
from verify.record.results import OWN_SECTION
from verify.run.neighbours import Neighbours

PACKAGE = "claims"
ROOT = Path(__file__).parents[2]
IMPORT_SECONDS = 30.0
MAX_DIGITS = 100_000
"""Of a number in a claim. Python's own limit is 4,300."""


@dataclass(eq=False)
class Catalogue:
    """A source is a shipped module's path in the package, or the name of a reader's file.

    `broken` maps each source that would not import to the cause. `own` lists the ids that came from a reader's files.
    """

    claims: dict[str, Claim] = field(default_factory=dict)
    sections: dict[str, str] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    broken: dict[str, str] = field(default_factory=dict)
    own: list[str] = field(default_factory=list)
    files: dict[str, Path] = field(default_factory=dict)
    paper: dict[str, str] = field(default_factory=dict)
    elsewhere: dict[str, str] = field(default_factory=dict)
    causes: Causes = field(default_factory=Causes)

    @property
    def shipped(self) -> list[str]:
        return [id for id in self.claims if id not in self.own]

    @property
    def with_axioms(self) -> dict[str, Claim]:
        return self.claims | {axiom.id: axiom for axiom in axioms.AXIOMS}

    @property
    def caveat(self) -> str:
        """To follow a message about a claim that cannot be found."""
        return "".join(f" It may be in {name}, which would not import: {why}." for name, why in self.broken.items())

    def __getitem__(self, id: str) -> Claim:
        if claim := self.with_axioms.get(id):
            return claim
        raise no_such_claim(id, self.with_axioms)

    def file_of(self, id: str) -> str:
        """The path of a reader's claim, for a command that is run from the current folder."""
        if id not in self.files:
            return ""
        path, here = self.files[id], Path.cwd()
        return str(path.relative_to(here) if path.is_relative_to(here) else path)

    def repairs_of(self, claim: Claim) -> list[Claim]:
        return [other for other in self.claims.values() if other.repairs is claim]

    def _add(self, declared: Iterable[Claim], source: str, section: str) -> list[str]:
        """Returns the ids that are new. A module that cannot be trusted adds nothing."""
        taken, added = self.with_axioms, {}
        for claim in dict.fromkeys(claim for claim in declared if taken.get(claim.id) is not claim):
            if claim.is_axiom:
                raise InputError(f"{claim.id} calls itself an axiom, but is not in the trusted base")
            if claim.id in taken or claim.id in added:
                raise InputError(f"the id {claim.id} is already taken")
            added[claim.id] = claim
        self.claims |= added
        self.sections |= dict.fromkeys(added, section)
        self.sources |= dict.fromkeys(added, source)
        return list(added)


def no_such_claim(word: str, ids: Iterable[str], commands: Iterable[str] = ()) -> InputError:
    """The error for a mistyped word, with the nearest ids and commands."""

    def bare(name: str) -> str:
        return re.sub(r"[\s_-]+", "", name.lower())

    commands = list(commands)
    names = [*commands, *ids]
    same = [name for name in names if bare(word) in (bare(name), name.rpartition("-")[2])]
    close = same[:3] or get_close_matches(word.lower(), names, n=3)
    hint = f"Did you mean {' or '.join(close)}?" if close else "`python -m verify list` shows the claims."
    return InputError(f"there is no {'command or ' * bool(commands)}claim {quoted(word)}. {hint}")


def source_of(file: str | Path) -> str:
    path, package = Path(file).resolve(), (ROOT / PACKAGE).resolve()
    return f"{PACKAGE}/{path.relative_to(package).as_posix()}" if path.is_relative_to(package) else Path(file).name


def is_shipped(file: str | Path) -> bool:
    return source_of(file).startswith(f"{PACKAGE}/")


@contextmanager
def deadline() -> Iterator[None]:
    """For a claim module's code that runs outside a worker: if it never ends, it must not take the run with it."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def expire(*_: object) -> None:
        raise TimeoutError(f"it took more than {IMPORT_SECONDS:g} s")

    handler, timer = signal.signal(signal.SIGALRM, expire), signal.setitimer(signal.ITIMER_REAL, IMPORT_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)


@contextmanager
def _importing(catalogue: Catalogue, file: Path) -> Iterator[None]:
    try:
        with deadline():
            yield
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(file)]
        place = f" (line {lines[-1]})" if lines else ""
        catalogue.broken[source_of(file)] = f"{type(error).__name__}: {error}{place}"


def _package() -> ModuleType:
    """The package that ships beside this one, even where the current folder has a `claims.py` of its own."""
    spec = PathFinder.find_spec(PACKAGE, [str(ROOT)])
    if PACKAGE not in sys.modules and spec and spec.loader:
        package = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(package)
        sys.modules[PACKAGE] = package
    return importlib.import_module(PACKAGE)


def _optional(module: str, name: str) -> Any:
    """A table that the claims package may do without."""
    present = (ROOT / PACKAGE / f"{module}.py").is_file()
    return getattr(importlib.import_module(f"{_package().__name__}.{module}"), name) if present else None


def _named_in(module: ModuleType) -> list[Claim]:
    return [value for value in vars(module).values() if isinstance(value, Claim)]


def _declared_in(module: ModuleType) -> list[Claim]:
    """Also the claims that no name holds, such as the first of two that were both called `claim`."""
    return [claim for claim, home in DECLARED.items() if home is vars(module)]


def _section(module: ModuleType) -> str:
    package = sys.modules[module.__package__ or PACKAGE]
    return (package.__doc__ or package.__name__).splitlines()[0].rstrip(".")


def _reading_order(id: str, section: str) -> tuple[object, ...]:
    number = re.search(r"-([a-z]|\d+)\.(\d+)", id)
    return not section.startswith("Section"), section, (0, number[1], int(number[2])) if number else (1,), id


def _add_shipped(catalogue: Catalogue) -> None:
    with _importing(catalogue, ROOT / PACKAGE / "__init__.py"):
        package = _package()
        catalogue.paper, catalogue.elsewhere = package.PAPER, package.ELSEWHERE
    with _importing(catalogue, ROOT / PACKAGE / "causes.py"):
        catalogue.causes = Causes(_optional("causes", "CAUSES") or ())
    files = {}
    for file in sorted((ROOT / PACKAGE).rglob("*.py")):
        names = file.relative_to(ROOT).with_suffix("").parts
        if not any(name.startswith(".") for name in names):
            with _importing(catalogue, file):
                files[importlib.import_module(".".join(names).removesuffix(".__init__")).__name__] = file
    # Modules are listed in the order in which their imports ended, so a claim's own module precedes those that cite it.
    modules = [module for name, module in list(sys.modules.items()) if name in files]
    for found_in, module in product((_named_in, _declared_in), modules):
        file = files[module.__name__]
        with _importing(catalogue, file):
            catalogue._add(found_in(module), source_of(file), _section(module))
    order = sorted(catalogue.claims, key=lambda id: _reading_order(id, catalogue.sections[id]))
    catalogue.claims = {id: catalogue.claims[id] for id in order}


def _add_own(catalogue: Catalogue, file: Path, name: str, neighbours: Neighbours) -> None:
    """A claim belongs to the file that declares it, also if that is one next door which this one imports."""

    def add(claims: Iterable[Claim], home: Path) -> None:
        added = catalogue._add(claims, source_of(home), OWN_SECTION)
        catalogue.own += added
        catalogue.files |= dict.fromkeys(added, home)

    with _importing(catalogue, file):
        module = neighbours.run(file, name)
        for path, other in neighbours.modules.items():
            if other is not module and source_of(path) not in catalogue.broken:
                add(_declared_in(other), path)
        add((*_declared_in(module), *_named_in(module)), file)


@cache
def _load(files: tuple[Path, ...]) -> Catalogue:
    catalogue = Catalogue()
    sys.set_int_max_str_digits(MAX_DIGITS)
    collecting = gc.isenabled()
    # Terms are never freed, so looking for garbage among them would only slow `list` down.
    gc.disable()
    try:
        _add_shipped(catalogue)
    finally:
        gc.freeze()
        if collecting:
            gc.enable()
    neighbours = Neighbours()
    for position, file in enumerate(files):
        if not is_shipped(file):
            _add_own(catalogue, file, f"claim_file_{position}", neighbours)
    return catalogue


def load(files: tuple[str, ...] = ()) -> Catalogue:
    """The shipped claims, and those in the reader's files."""
    for file in files:
        if not Path(file).is_file():
            raise InputError(f"{file}: there is no such claim file")
    return _load(tuple(dict.fromkeys(Path(file).resolve() for file in files)))


def overview() -> Overview:
    """Empty if its module is broken, which a run reports like any other."""
    with suppress(Exception):
        return _optional("overview", "OVERVIEW") or Overview()
    return Overview()


def proof_homes() -> dict[str, str]:
    """The overview's `proof_homes`, without the time that it takes to load the claims."""
    return dict(getattr(_package(), "PROOF_HOMES", {}))


def places() -> dict[str, str]:
    """For each finding, the anchor of its place in the paper's source."""
    return dict(_optional("places", "PLACES") or {})
