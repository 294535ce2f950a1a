"""Keys that cover all that a claim holds: its terms, its plans, its code, and whatever that code can reach.

They are taken from the live objects, so it does not matter which file or calculation a value came from. Whatever
cannot be seen through, such as code that reads a file, leaves its claim without a key.
"""

import dis
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from enum import Enum
from fractions import Fraction
from functools import cache, cached_property, partial
from hashlib import sha256
from itertools import pairwise
from types import (
    BuiltinFunctionType,
    CodeType,
    FunctionType,
    GenericAlias,
    MappingProxyType,
    MethodDescriptorType,
    MethodType,
    ModuleType,
    UnionType,
    WrapperDescriptorType,
)
from typing import Any

from verify.language.claim import Claim
from verify.language.terms import Term
from verify.run.cache import key

_KNOWN_BY_NAME = (
    *("budget_contracts", "verify.language", "verify.notation", "verify.record", "verify.audit.faults", "sympy"),
    *("__future__", "abc", "bisect", "_bisect", "builtins", "collections", "contextlib", "copy", "dataclasses", "enum"),
    *("fractions", "functools", "_functools", "heapq", "_heapq", "itertools", "math", "operator", "_operator"),
    *("random", "textwrap", "types", "typing"),
)
"""Code that computes from its arguments alone, and whose source or version is in every key."""
_READERS = ("budget_contracts.files", "budget_contracts.reading", "budget_contracts.cli")
_REACHING_OUT = frozenset(("open", "input", "eval", "exec", "compile", "globals", "vars", "breakpoint", "__import__"))
_PRYING = frozenset(("__globals__", "__builtins__", "__subclasses__", "__loader__", "DECLARED"))
_BOOKKEEPING = ("__dict__", "__weakref__", "_abc_impl", "__annotations__", "__firstlineno__", "__dataclass_params__")
_ATOMS = frozenset((type(None), type(...), bool, int, float, complex, str, bytes, range, Fraction))
_IMPORT = dis.opmap["IMPORT_NAME"]


class _OpaqueError(Exception):
    """A value may behave in a way that its digest would not show."""


@dataclass(frozen=True)
class _Variable:
    """A module's global. Variables and claims are digested once each and referred to by name, which cuts circles."""

    home: str
    name: str
    namespace_id: int
    value: Any = field(compare=False)


_Named = Claim | _Variable
_Digest = tuple[str, frozenset[_Named]]
_NOTHING: frozenset[_Named] = frozenset()


def _within(module: str, packages: Iterable[str]) -> bool:
    return any(module == package or module.startswith(f"{package}.") for package in packages)


@cache
def _is_known_by_name(module: str) -> bool:
    """False for a module whose code has to be followed."""
    if _within(module, _KNOWN_BY_NAME) and not _within(module, _READERS):
        return True
    if module.partition(".")[0] in (*sys.stdlib_module_names, "budget_contracts", "verify", "numpy"):
        raise _OpaqueError
    return False


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _imports(code: CodeType) -> list[str]:
    if _IMPORT not in code.co_code[::2]:
        return []
    return [instruction.argval for instruction in dis.get_instructions(code) if instruction.opcode == _IMPORT]


class Contents:
    """`citable` are the claims that `cite` can fetch by id."""

    def __init__(self, citable: Iterable[Claim]) -> None:
        self._citable = list(citable)
        self._done: dict[int, tuple[object, _Digest]] = {}
        self._named: dict[_Named, _Digest | None] = {}
        self._open: list[int] = []
        self._circles = 0

    def key_of(self, *claims: Claim) -> str | None:
        reached: set[_Named] = set(claims)
        waiting, digests = list(reached), []
        while waiting:
            if (found := self._of_named(waiting.pop())) is None:
                return None
            digests.append(found[0])
            waiting += found[1] - reached
            reached |= found[1]
        return key(*(claim.id for claim in claims), "".join(sorted(digests)))

    def is_self_contained(self, module: ModuleType, package: str) -> bool:
        """Whether importing the module read nothing but its package and the code that is known by name."""
        try:
            code = module.__spec__.loader.get_code(module.__name__)  # type: ignore[union-attr]
            imported = (name for part in _nested(code) for name in _imports(part))
            is_inside = all(_within(name, [package]) or _is_known_by_name(name) for name in imported)
            return is_inside and all(map(self._of_named, self._parts(_globals(code, vars(module)))[1]))
        except Exception:
            return False

    def _of_named(self, named: _Named) -> _Digest | None:
        if named not in self._named:
            try:
                if isinstance(named, Claim):
                    self._named[named] = self._parts([type(named), named.id, vars(named)])
                else:
                    self._named[named] = self._parts([named.home, named.name, named.value])
            except Exception:
                self._named[named] = None
        return self._named[named]

    def _parts(self, parts: Iterable[Any]) -> _Digest:
        texts, reached = [], _NOTHING
        for part in parts:
            text, more = self._digest(part)
            texts.append(f"{len(text)}:{text}")
            reached = reached if more <= reached else more | reached
        return sha256("".join(texts).encode(errors="surrogatepass")).hexdigest(), reached

    def _digest(self, value: Any) -> _Digest:
        if type(value) in _ATOMS:
            return repr(value), _NOTHING
        if known := self._done.get(id(value)):
            return known[1]
        if isinstance(value, Claim):
            return f"claim {value.id}", frozenset([value])
        if isinstance(value, _Variable):
            return f"variable {value.home} {value.name}", frozenset([value])
        if id(value) in self._open:
            self._circles += 1
            return f"outer {self._open[::-1].index(id(value))}", _NOTHING
        circles = self._circles
        self._open.append(id(value))
        try:
            found = self._parts(self._inside(value))
        finally:
            self._open.pop()
        # Part of a circle does not cover the rest of it.
        if circles == self._circles:
            self._done[id(value)] = value, found
        return found

    def _inside(self, value: Any) -> list[Any]:
        kind = type(value)
        if kind is Term:
            return [value.op, value.sort.name, value.data, *value.args]
        if kind in (list, tuple):
            return [kind.__name__, *value]
        if kind in (dict, MappingProxyType):
            return ["dict", *value, *value.values()]
        if kind in (set, frozenset):
            return [kind.__name__, *sorted(value, key=lambda member: self._digest(member)[0])]
        match value:
            case CodeType():
                names = (value.co_names, value.co_varnames, value.co_freevars, value.co_cellvars)
                counts = (value.co_argcount, value.co_posonlyargcount, value.co_kwonlyargcount, value.co_flags)
                return ["code", value.co_code, value.co_exceptiontable, value.co_consts, repr((names, counts))]
            case FunctionType():
                return self._function(value)
            case type():
                return self._class(value)
            case Enum():
                return [kind, value.name]
            case partial():
                return [kind, value.func, value.args, value.keywords]
            case MethodType():
                return ["method", value.__func__, value.__self__]
            case BuiltinFunctionType() if isinstance(value.__self__, ModuleType):
                if not _is_known_by_name(value.__self__.__name__) or value.__name__ in _REACHING_OUT:
                    raise _OpaqueError
                return [value.__self__.__name__, value.__name__]
            case MethodDescriptorType() | WrapperDescriptorType():
                return [value.__objclass__, value.__name__]
            case property():
                return ["property", value.fget, value.fset, value.fdel]
            case cached_property():
                return ["cached", value.func]
        return [kind, *self._state(value)]

    def _state(self, value: Any) -> list[Any]:
        kind = type(value)
        if kind.__module__ == "typing" or isinstance(value, GenericAlias | UnionType):
            return [repr(value)]
        if kind in (staticmethod, classmethod) or kind.__name__ == "_lru_cache_wrapper":
            return [value.__wrapped__]
        # Only an object that is written in Python all the way down keeps its whole state in sight.
        if any("__new__" in vars(base) or vars(base).get("__slots__") for base in kind.__mro__[:-1]):
            raise _OpaqueError
        state = vars(value).items()
        return [{name: part for name, part in state if not isinstance(getattr(kind, name, None), cached_property)}]

    def _class(self, kind: type) -> list[Any]:
        if _is_known_by_name(kind.__module__):
            return ["class", kind.__module__, kind.__qualname__]
        own = {name: part for name, part in vars(kind).items() if name not in _BOOKKEEPING}
        if is_dataclass(kind):
            own["__dataclass_fields__"] = [(each.name, each.init, each.compare) for each in fields(kind)]
        return ["class", kind.__qualname__, type(kind), kind.__bases__, own]

    def _function(self, function: FunctionType) -> list[Any]:
        code, home = function.__code__, function.__globals__.get("__name__", "")
        if (home, code.co_name) == ("verify.asking", "cite"):
            return ["cite", *self._citable]
        captured = [cell.cell_contents for cell in function.__closure__ or ()]
        own = [function.__module__, function.__qualname__, function.__defaults__, function.__kwdefaults__]
        own += [vars(function), captured]
        if _is_known_by_name(home):
            return [home, code, *own]
        if any(map(_imports, _nested(code))):
            raise _OpaqueError
        return [code, *own, *_globals(code, function.__globals__)]


def _is_passed_on(code: CodeType, name: str) -> bool:
    """Whether the code does more with the name than read an attribute of it."""
    steps = (step for part in _nested(code) for step in dis.get_instructions(part) if step.opname != "EXTENDED_ARG")
    loads = (after for step, after in pairwise(steps) if step.opname.startswith("LOAD_") and step.argval == name)
    return any(after.opname not in ("LOAD_ATTR", "LOAD_METHOD") for after in loads)


def _globals(code: CodeType, namespace: Mapping[str, Any]) -> Iterator[object]:
    """Each global that the code may read, and of a module, each attribute that the code names."""
    names = dict.fromkeys(name for part in _nested(code) for name in part.co_names)
    if not _PRYING.isdisjoint(names) or any(name not in namespace for name in _REACHING_OUT & names.keys()):
        raise _OpaqueError
    spaces = [namespace]
    for space in spaces:
        for name in names:
            if name not in space and name not in space.get("__all__", ()):
                continue
            value = space[name] if name in space else space["__getattr__"](name)
            if not isinstance(value, ModuleType):
                yield _Variable(space["__name__"], name, id(space), value)
                continue
            if not _is_known_by_name(value.__name__) and ("__getattr__" in vars(value) or _is_passed_on(code, name)):
                raise _OpaqueError
            yield name, value.__name__
            if all(vars(value) is not other for other in spaces):
                spaces.append(vars(value))
