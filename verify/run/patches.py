"""Notices a claim module that changes the library or the engine, which no key made of their files would show."""

import importlib
import pkgutil
import sys
from collections.abc import Iterator
from types import FunctionType, ModuleType
from typing import Any

import budget_contracts

_WATCHED = ("budget_contracts", "verify", "fractions", "math")
_JOBS_CODE = ("verify.engines.", "verify.run.", "verify.display.")
_NOT_FOR_JOBS = ("budget_contracts.cli", "budget_contracts.__main__")
_FILLED_BY_CLAIMS = ("DECLARED",)


def _bindings(space: Any, home: str) -> Iterator[Any]:
    for name, value in list(vars(space).items()):
        # Importing a module binds it in its package, and Python keeps notes of its own under such names.
        is_submodule = isinstance(value, ModuleType) and value.__name__ == f"{home}.{name}"
        if is_submodule or name in ("__warningregistry__", "__slotnames__", "__annotations__"):
            continue
        yield value
        if isinstance(value, FunctionType):
            yield from (value.__code__, value.__defaults__, *(value.__kwdefaults__ or {}).values())
        elif isinstance(value, type) and value.__module__ == home and isinstance(space, ModuleType):
            yield from _bindings(value, home)
        elif type(value) in (list, set, dict) and name.isupper() and name not in _FILLED_BY_CLAIMS:
            yield from (*value, *(value.values() if isinstance(value, dict) else ()))


def _state(module: ModuleType) -> list[Any]:
    return list(_bindings(module, module.__name__))


class Watch:
    """Made before the claims are loaded."""

    def __init__(self) -> None:
        for found in pkgutil.walk_packages(budget_contracts.__path__, f"{budget_contracts.__name__}."):
            if not found.name.startswith(_NOT_FOR_JOBS):
                importlib.import_module(found.name)
        importlib.import_module("verify.notation")
        watched = (name for name in list(sys.modules) if name.partition(".")[0] in _WATCHED)
        self._states = {name: _state(sys.modules[name]) for name in watched}

    def changed(self, *, importing: bool = False) -> str | None:
        """A module that is not as it was. If only claims have been `importing`, also one that they have reached for."""
        for name, before in self._states.items():
            now = _state(sys.modules[name]) if name in sys.modules else []
            if len(now) != len(before) or any(one is not other for one, other in zip(now, before, strict=True)):
                return name
        unseen = (name for name in sys.modules if name.startswith(_JOBS_CODE) and name not in self._states)
        return next(unseen, None) if importing else None
