"""The files and the tools that a result depends on, and whether the running code is still what the files say."""

import os
import platform
import struct
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from importlib.util import cache_from_source
from pathlib import Path

import budget_contracts
from verify.run.cache import key
from verify.run.catalogue import PACKAGE, ROOT

CHECKING = ("budget-contracts", "z3-solver", "sympy", "hypothesis")
"""The tools that a result names."""
_SUPPORTING = ("mpmath", "numpy", "jinja2", "latex2mathml", "markupsafe", "matplotlib")
LIBRARY, ENGINE, CLAIMS = Path(budget_contracts.__file__).parent, ROOT / "verify", ROOT / PACKAGE
_CLOCK_TICK = 0.02


@cache
def versions(tools: tuple[str, ...] = CHECKING) -> dict[str, str]:
    found = {"python": platform.python_version()}
    for tool in tools:
        with suppress(PackageNotFoundError):
            found[tool] = version(tool)
    return found


def _files(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder, followlinks=True):
        folders[:] = sorted(name for name in folders if name != "__pycache__" and not name.startswith("."))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))


@cache
def content_of(folder: Path) -> str:
    """Raises OSError if some file cannot be read."""
    return key(*(part for path in _files(folder) for part in (path.relative_to(folder).as_posix(), path.read_bytes())))


def toolchain() -> str:
    """All that any result depends on, apart from the claims."""
    tools = (sys.version, sys.flags.optimize, sys.platform, versions(), versions(_SUPPORTING))
    return key(repr(tools), content_of(LIBRARY), content_of(ENGINE))


def _has_outdated_bytecode(path: Path, status: os.stat_result) -> bool:
    """Python misses an edit that keeps a file's size and falls in the second of the one before."""
    with suppress(OSError):
        compiled = Path(cache_from_source(str(path)))
        if compiled.stat().st_mtime < status.st_mtime:
            return compiled.read_bytes()[8:16] == struct.pack("<II", int(status.st_mtime) % 2**32, status.st_size)
    return False


def are_running(since: float, own: Iterable[str] = ()) -> bool:
    """Whether a process that started then has the code that the files now hold. `own` are a reader's files."""
    beside = (path for file in own for path in Path(file).parent.glob("*.py"))
    try:
        for path in (*_files(LIBRARY), *_files(ENGINE), *_files(CLAIMS), *beside):
            status = path.stat()
            if max(status.st_mtime, status.st_ctime) > since - _CLOCK_TICK:
                return False
            if path.suffix == ".py" and _has_outdated_bytecode(path, status):
                return False
    except OSError:
        return False
    return True
