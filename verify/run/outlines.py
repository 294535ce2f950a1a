"""A function's code as plain data, without its layout, comments, annotations, messages or choice of names."""

import ast
import linecache
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from types import CodeType, FunctionType
from typing import Any

from verify.language.terms import ClaimError

_IGNORED = ("annotation", "returns", "type_comment", "type_params", "ctx", "kind", "simple", "decorator_list")
_Function = ast.FunctionDef | ast.Lambda


@cache
def _parsed(source: str) -> ast.Module:
    return ast.parse(source)


@cache
def _functions(root: ast.AST) -> list[_Function]:
    return [node for node in ast.walk(root) if isinstance(node, _Function)]


def _definition(code: CodeType) -> _Function:
    spans = [
        ((line, column), (last_line, last_column))
        for line, last_line, column, last_column in code.co_positions()
        if line and last_line and column is not None and last_column
    ]

    def matches(node: _Function) -> bool:
        if isinstance(node, ast.FunctionDef):
            first_line = min([node.lineno, *(decorator.lineno for decorator in node.decorator_list)])
            return (node.name, first_line) == (code.co_name, code.co_firstlineno)
        start, end = (node.body.lineno, node.body.col_offset), (node.end_lineno or 0, node.end_col_offset or 0)
        inside = all(start <= low and high <= end for low, high in spans)
        return code.co_name == "<lambda>" and node.lineno == code.co_firstlineno and inside

    # Of nested lambdas on one line, the innermost that holds all the instructions comes last.
    module = _parsed("".join(linecache.getlines(code.co_filename)))
    around = next((node for node in module.body if (node.end_lineno or 0) >= code.co_firstlineno), module)
    if found := list(filter(matches, _functions(around))) or list(filter(matches, _functions(module))):
        return found[-1]
    namesakes = [node for node in _functions(module) if isinstance(node, ast.FunctionDef) and node.name == code.co_name]
    if len(namesakes) != 1:
        raise ClaimError(f"the source of {code.co_name} cannot be read, so it has no fingerprint")
    return namesakes[0]


def surroundings(function: FunctionType) -> dict[str, Any]:
    """The values that a function has captured from the call that made it."""
    captured = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):
            captured[name] = cell.cell_contents
    return captured


def _is_prose(node: object) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def outline(function: FunctionType, digest: Callable[[Any], str]) -> Any:
    """Local names are numbered, and each other name gives way to the digest of its value."""
    root = _definition(function.__code__)
    outer = function.__globals__ | surroundings(function)
    own: dict[str, int] = {}
    for node in ast.walk(root):
        if isinstance(node, ast.arg):
            own.setdefault(node.arg, len(own))
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            own.setdefault(node.id, len(own))
        elif isinstance(node, ast.FunctionDef) and node is not root:
            own.setdefault(node.name, len(own))

    def visit(node: Any) -> Any:
        match node:
            case list():
                return [visit(part) for part in node if not _is_prose(part)]
            case ast.Name(id=name) | ast.arg(arg=name):
                return own[name] if name in own else digest(outer[name]) if name in outer else name
            case ast.Raise():
                return "raise"
            case ast.AnnAssign(target=target, value=ast.expr() as value):
                return visit(ast.Assign([target], value))
            case ast.FunctionDef(args=args, body=body):
                return ["def", visit(args), visit(body)]
            case ast.Constant(value=value):
                return repr(value)
            case ast.AST():
                # Python's versions differ in which empty fields a node has.
                parts = {name: visit(part) for name, part in ast.iter_fields(node) if name not in _IGNORED}
                return [type(node).__name__, {name: part for name, part in parts.items() if part not in (None, [])}]
        return node

    defaults = (function.__defaults__, function.__kwdefaults__)
    return [visit(root), digest(defaults)]
