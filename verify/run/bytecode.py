"""What a piece of code can reach: its globals, its modules' attributes, and anything outside the process."""

import dis
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from types import CodeType, ModuleType
from typing import Any

_KNOWN_BY_NAME = (
    *("budget_contracts", "verify.language", "verify.notation", "verify.record", "verify.audit.faults", "sympy"),
    *("__future__", "abc", "bisect", "_bisect", "builtins", "collections", "contextlib", "copy", "dataclasses", "enum"),
    *("fractions", "functools", "_functools", "heapq", "_heapq", "itertools", "math", "operator", "_operator"),
    *("random", "textwrap", "types", "typing"),
)
"""Code that computes from its arguments alone, and whose source or version is in every key."""
_READERS = ("budget_contracts.files", "budget_contracts.reading", "budget_contracts.cli")
REACHING_OUT = frozenset(("open", "input", "eval", "exec", "compile", "globals", "vars", "breakpoint", "__import__"))
_PRYING = ("__dict__", "__getattribute__", "__globals__", "__builtins__", "__subclasses__", "__loader__", "DECLARED")
_OF_A_GLOBAL, _OF_AN_ATTRIBUTE = ("LOAD_GLOBAL", "LOAD_NAME"), ("LOAD_ATTR", "LOAD_METHOD")
_IMPORT = dis.opmap["IMPORT_NAME"]


class OpaqueError(Exception):
    """A value may behave in a way that its digest would not show."""


@dataclass(frozen=True)
class Variable:
    """A module's global. Two modules may have one name, so the namespace's identity tells them apart."""

    home: str
    name: str
    namespace: int
    value: Any = field(compare=False)


def is_within(module: str, packages: Iterable[str]) -> bool:
    return any(module == package or module.startswith(f"{package}.") for package in packages)


@cache
def is_known_by_name(module: str) -> bool:
    """False for a module whose code has to be followed. Raises OpaqueError for one that cannot be."""
    if is_within(module, _KNOWN_BY_NAME) and not is_within(module, _READERS):
        return True
    if module.partition(".")[0] in (*sys.stdlib_module_names, "budget_contracts", "verify", "numpy"):
        raise OpaqueError
    return False


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _steps(code: CodeType) -> Iterator[dis.Instruction]:
    """Slow, so it is used only where the list of names leaves a doubt."""
    return (step for part in _nested(code) for step in dis.get_instructions(part) if step.opname != "EXTENDED_ARG")


def imports(code: CodeType) -> list[str]:
    found = []
    for part in (part for part in _nested(code) if _IMPORT in part.co_code[::2]):
        position = 0
        for operation, argument in zip(part.co_code[::2], part.co_code[1::2], strict=True):
            position = position << 8 | argument
            if operation == _IMPORT:
                found.append(part.co_names[position])
            position *= operation == dis.EXTENDED_ARG
    return found


def _reads_global(code: CodeType, name: str) -> bool:
    return any(step.opname in _OF_A_GLOBAL and step.argval == name for step in _steps(code))


def _is_passed_on(code: CodeType, name: str) -> bool:
    """Whether the code does more with the name than read an attribute of it."""
    pairs = pairwise(_steps(code))
    loads = (after for step, after in pairs if step.opname.startswith("LOAD_") and step.argval == name)
    return any(after.opname not in _OF_AN_ATTRIBUTE for after in loads)


def reached_by(code: CodeType, namespace: Mapping[str, Any], imported: Iterable[str] = ()) -> Iterator[object]:
    """Each global that the code may read, and of a module, each attribute that the code names."""
    names = dict.fromkeys(name for part in _nested(code) for name in part.co_names)
    built_in = (name for name in REACHING_OUT & names.keys() if name not in namespace)
    if any(name in names for name in _PRYING) or any(_reads_global(code, name) for name in built_in):
        raise OpaqueError
    spaces = [namespace]
    for module in imported:
        if not is_known_by_name(module) or module not in sys.modules:
            raise OpaqueError
        spaces.append(vars(sys.modules[module]))
    for space in spaces:
        for name in names:
            if name not in space and name not in space.get("__all__", ()):
                continue
            value = space[name] if name in space else space["__getattr__"](name)
            if not isinstance(value, ModuleType):
                yield Variable(space["__name__"], name, id(space), value)
                continue
            if not is_known_by_name(value.__name__) and ("__getattr__" in vars(value) or _is_passed_on(code, name)):
                raise OpaqueError
            yield name, value.__name__
            if all(vars(value) is not other for other in spaces):
                spaces.append(vars(value))
