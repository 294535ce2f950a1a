"""Keys that cover all that a claim holds: its terms, its plans, its code, and whatever that code can reach.

They are taken from the live objects, so it does not matter which file or calculation a value came from. Whatever
cannot be seen through, such as code that reads a file, leaves its claim without a key.
"""

import re
import sys
import types
from collections import Counter, OrderedDict, defaultdict
from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from enum import Enum
from fractions import Fraction
from functools import cache, cached_property, partial
from hashlib import sha256
from itertools import chain
from typing import Any, NamedTuple

from verify.language.claim import Claim
from verify.language.terms import Term
from verify.run.bytecode import REACHING_OUT, OpaqueError, Variable, imports, is_known_by_name, is_within, reached_by
from verify.run.cache import key

_ATOMS = frozenset((type(None), type(...), bool, int, float, complex, str, bytes, range, Fraction))
_MAPPINGS = (dict, types.MappingProxyType, Counter, OrderedDict, defaultdict)
_BOOKKEEPING = ("__dict__", "__weakref__", "_abc_impl", "__annotations__", "__firstlineno__", "__dataclass_params__")
_MADE_FOR_A_TUPLE = ("__new__", "__getnewargs__", "__orig_bases__", "_asdict", "_make", "_replace")
_MADE_AT_RUN_TIME = 1 << 9  # a class's flag
_Named = Claim | Variable
"""These are digested once each and referred to by name, which cuts most circles."""


class _Digest(NamedTuple):
    """`mutable` identifies each object in it that code could change, since it matters which of them are the same."""

    text: str
    named: frozenset[_Named] = frozenset()
    mutable: tuple[int, ...] = ()


@cache
def _is_known_class(kind: Any) -> bool:
    """A class that a function has made may carry the name of that function's module."""
    is_there = getattr(sys.modules.get(kind.__module__), kind.__qualname__, None) is kind
    return is_known_by_name(kind.__module__) and (is_there or not kind.__flags__ & _MADE_AT_RUN_TIME)


def _class(kind: Any) -> tuple[Any, ...]:
    if _is_known_class(kind):
        return "class", kind.__module__, kind.__qualname__
    own = {name: part for name, part in vars(kind).items() if name not in _BOOKKEEPING}
    if is_dataclass(kind):
        own["__dataclass_fields__"] = tuple((each.name, each.init, each.compare) for each in fields(kind))
    elif issubclass(kind, tuple) and "_fields" in own:
        own = {name: part for name, part in own.items() if name not in (*_MADE_FOR_A_TUPLE, *own["_fields"])}
    elif issubclass(kind, Enum):
        own = {name: part for name, part in own.items() if not re.fullmatch("_[^_].*_", name)}
    return "class", kind.__qualname__, type(kind), kind.__bases__, *own.items()


def _state(value: Any) -> tuple[Any, ...]:
    kind: Any = type(value)
    if kind.__module__ == "typing" or isinstance(value, types.GenericAlias | types.UnionType):
        return (repr(value),)
    if kind in (staticmethod, classmethod):
        return (value.__wrapped__,)
    if kind.__name__ == "_lru_cache_wrapper":
        # What it has remembered may have come from globals that have changed since.
        if value.cache_info().currsize and not is_known_by_name(value.__module__):
            raise OpaqueError
        return (value.__wrapped__,)
    if isinstance(value, tuple) and hasattr(kind, "_fields"):
        return *value, *getattr(value, "__dict__", {}).items()
    # Only an object that is written in Python all the way down keeps its whole state in sight.
    if any("__new__" in vars(base) or vars(base).get("__slots__") for base in kind.__mro__[:-1]):
        raise OpaqueError
    derived = (name for name in vars(value) if isinstance(getattr(kind, name, None), cached_property))
    skipped = set(derived) if _is_known_class(kind) else set()
    return tuple(entry for entry in vars(value).items() if entry[0] not in skipped)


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
            digests.append(found)
            waiting += found.named - reached
            reached |= found.named
        digests.sort(key=lambda digest: digest.text)
        objects = list(chain.from_iterable(digest.mutable for digest in digests))
        places = {one: place for place, one in enumerate(objects)}
        sharing = repr(list(map(places.__getitem__, objects)))
        return key(*(claim.id for claim in claims), "".join(digest.text for digest in digests), sharing)

    def is_self_contained(self, module: types.ModuleType, package: str) -> bool:
        """Whether importing the module read nothing but its package and the code that is known by name."""
        try:
            code = module.__spec__.loader.get_code(module.__name__)  # type: ignore[union-attr]
            is_inside = all(is_within(name, [package]) or is_known_by_name(name) for name in imports(code))
            return is_inside and all(map(self._of_named, self._parts(reached_by(code, vars(module))).named))
        except Exception:
            return False

    def _of_named(self, named: _Named) -> _Digest | None:
        if named not in self._named:
            try:
                if isinstance(named, Claim):
                    self._named[named] = self._parts([type(named), *vars(named).items()])
                else:
                    self._named[named] = self._parts([named.home, named.name, named.value])
            except Exception:
                self._named[named] = None
        return self._named[named]

    def _parts(self, parts: Iterable[Any]) -> _Digest:
        texts, reached, objects = [], frozenset[_Named](), list[int]()
        for part in parts:
            if type(part) in _ATOMS:
                text = repr(part)
            else:
                text, named, mutable = self._digest(part)
                reached = reached if named <= reached else named | reached
                objects += mutable
            texts.append(f"{len(text)}:{text}")
        return _Digest(sha256("".join(texts).encode(errors="surrogatepass")).hexdigest(), reached, tuple(objects))

    def _digest(self, value: Any) -> _Digest:
        kind: Any = type(value)
        if kind in _ATOMS:
            return _Digest(repr(value))
        if known := self._done.get(id(value)):
            return known[1]
        if isinstance(value, Claim):
            return _Digest(f"claim {value.id}", frozenset([value]))
        if isinstance(value, Variable):
            return _Digest(f"variable {value.home} {value.name}", frozenset([value]))
        if id(value) in self._open:
            self._circles += 1
            return _Digest(f"outer {self._open[::-1].index(id(value))}")
        circles = self._circles
        self._open.append(id(value))
        try:
            found = self._parts(self._inside(value))
        finally:
            self._open.pop()
        if kind is Term:
            # A subterm may stand in a term exponentially often.
            found = found._replace(mutable=tuple(dict.fromkeys(found.mutable))) if found.mutable else found
        elif kind in (list, set, *_MAPPINGS) or not _is_known_class(kind):
            found = found._replace(mutable=(id(value), *found.mutable))
        # Part of a circle does not cover the rest of it.
        if circles == self._circles:
            self._done[id(value)] = value, found
        return found

    def _inside(self, value: Any) -> tuple[Any, ...]:
        kind = type(value)
        if kind is Term:
            return value.op, value.sort.name, value.data, *value.args
        if kind in (list, tuple):
            return kind.__name__, *value
        if kind in _MAPPINGS:
            return kind.__name__, getattr(value, "default_factory", None), *value, *value.values()
        if kind in (set, frozenset):
            return kind.__name__, *sorted(value, key=lambda member: self._digest(member).text)
        match value:
            case types.CodeType():
                names = (value.co_names, value.co_varnames, value.co_freevars, value.co_cellvars)
                counts = (value.co_argcount, value.co_posonlyargcount, value.co_kwonlyargcount, value.co_flags)
                return "code", value.co_code, value.co_exceptiontable, value.co_consts, repr((names, counts))
            case types.FunctionType():
                return self._function(value)
            case type():
                return _class(value)
            case Enum():
                return kind, *(entry for entry in vars(value).items() if entry[0] != "__objclass__")
            case partial():
                return kind, value.func, value.args, *value.keywords.items()
            case types.MethodType():
                return "method", value.__func__, value.__self__
            case types.BuiltinFunctionType() if isinstance(value.__self__, types.ModuleType | type):
                if value.__name__ in REACHING_OUT:
                    raise OpaqueError
                if isinstance(value.__self__, type):
                    return value.__self__, value.__name__
                if is_known_by_name(value.__self__.__name__):
                    return value.__self__.__name__, value.__name__
            case types.MethodDescriptorType() | types.WrapperDescriptorType():
                return value.__objclass__, value.__name__
            case property():
                return "property", value.fget, value.fset, value.fdel
            case cached_property():
                return "cached", value.func
        return kind, *_state(value)

    def _function(self, function: types.FunctionType) -> tuple[Any, ...]:
        code, home = function.__code__, function.__globals__.get("__name__", "")
        if (home, code.co_name) == ("verify.asking", "cite"):
            return "cite", *self._citable
        captured = tuple(cell.cell_contents for cell in function.__closure__ or ())
        defaults = (function.__defaults__, *(function.__kwdefaults__ or {}).items())
        own = (function.__module__, function.__qualname__, code, defaults, captured, tuple(vars(function).items()))
        return (
            (home, *own) if is_known_by_name(home) else (*own, *reached_by(code, function.__globals__, imports(code)))
        )
