"""Reads JSON data back into frozen dataclasses, refusing anything that their annotations do not allow."""

from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass
from fractions import Fraction
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from budget_contracts.errors import InputError
from budget_contracts.exact import quoted

_Record = TypeVar("_Record")
_NAMES: dict[Any, str] = {
    str: "text",
    int: "a whole number",
    float: "a number",
    Fraction: "a number",
    bool: "true or false",
    list: "a list",
    tuple: "a list",
    dict: "an object",
    NoneType: "null",
}
_LARGEST_NUMBER = 10**300
_hints = cache(get_type_hints)


def read_record(kind: type[_Record], data: Any, version: int, what: str) -> _Record:
    """The record in a file's data, which also carries a format number. `what` names the kind of file."""
    if not isinstance(data, Mapping) or "format" not in data:
        raise InputError(f'this is not {what}: expected an object with the key "format"')
    if type(data["format"]) is not int or data["format"] != version:
        found = quoted(str(data["format"])) + " as text" * isinstance(data["format"], str)
        raise InputError(f"this version reads {what} of format {version}, not {found}")
    try:
        return cast(_Record, _read(kind, {key: value for key, value in data.items() if key != "format"}, ""))
    except InputError as error:
        raise InputError(f"this is not {what}: {error}") from None


def _error(place: str, cause: str) -> InputError:
    return InputError(f"{place.removeprefix('.') or 'top level'}: {cause}")


def _expect(data: Any, place: str, *kinds: type) -> None:
    if type(data) not in kinds:
        raise _error(place, f"expected {_NAMES[kinds[0]]}, found {_NAMES.get(type(data), type(data).__name__)}")


def _read(kind: Any, data: Any, place: str) -> Any:
    origin, args = get_origin(kind), get_args(kind)
    if kind is Any:
        return data
    if is_dataclass(kind):
        return _record(kind, data, place)
    if origin in (Union, UnionType):
        [present] = (arg for arg in args if arg is not NoneType)
        return None if data is None else _read(present, data, place)
    if origin is Literal:
        if data not in args:
            raise _error(place, f"expected one of {', '.join(args)}, found {quoted(str(data))}")
        return data
    if origin is dict:
        _expect(data, place, dict)
        return {key: _read(args[1], value, f"{place}[{quoted(key)}]") for key, value in data.items()}
    if origin in (list, tuple):
        _expect(data, place, list, tuple)
        kinds = args if origin is tuple else args * len(data)
        if len(kinds) != len(data):
            raise _error(place, f"expected {len(kinds)} entries, found {len(data)}")
        return origin(_read(kinds[at], value, f"{place}[{at}]") for at, value in enumerate(data))
    if kind is float:
        _expect(data, place, float, int, Fraction)
        if not abs(data) < _LARGEST_NUMBER:
            raise _error(place, "the number is too large")
        return float(data)
    _expect(data, place, kind)
    return data


def _record(kind: Any, data: Any, place: str) -> Any:
    _expect(data, place, dict)
    hints = _hints(kind)
    for field in fields(kind):
        if field.name not in data and field.default is MISSING and field.default_factory is MISSING:
            raise _error(place, f"the key {field.name!r} is missing")
    for key in data:
        if key not in hints:
            raise _error(place, f"unknown key {quoted(key)}")
    return kind(**{key: _read(hints[key], value, f"{place}.{key}") for key, value in data.items()})
