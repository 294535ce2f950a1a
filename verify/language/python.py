"""Terms as the Python that builds them, for a suggestion that can be pasted."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from verify.language import letters, model, words
from verify.language.definitions import Definition
from verify.language.hints import ClaimError
from verify.language.terms import INFINITY, I, Sort, Term

_SUM, _PRODUCT, _ATOM = 2, 3, 4
_INFIX = {"add": ("+", _SUM), "minus": ("-", _SUM), "mul": ("*", _PRODUCT), "div": ("/", _PRODUCT)}
_INFIX |= {"union": ("|", 1), "inter": ("&", 1), "and": ("&", 1), "or": ("|", 1), "subset": ("<=", 0)}
_INFIX |= {op: (sign, 0) for op, sign in (("le", "<="), ("lt", "<"), ("ge", ">="), ("gt", ">"))}
_INFIX |= dict.fromkeys(("eq", "same", "is", "iff"), ("==", 0))
_CALLS = {
    "sum": "total",
    "min": "smallest",
    "max": "largest",
    "ite": "if_else",
    "forall": "for_all",
    "exists": "for_some",
}
_SAME_NAME = "maximum those single member first agent index ceil floor sqrt finite implies"


def known_names(own: Mapping[str, object]) -> dict[int, str]:
    """By identity, the name of each term and word that a claim's module or the notation has."""
    shipped = {**vars(letters), **vars(model), "EMPTY": words.EMPTY, "INFINITY": INFINITY}
    kept = {name: value for name, value in shipped.items() if own.get(name, value) is value}
    found = ((name, value) for name, value in (*own.items(), *kept.items()) if isinstance(value, Term | Definition))
    return {id(value): name for name, value in found if name[0] != "_" or name in own}


@dataclass(frozen=True)
class Source:
    """Raises ClaimError for what has no name to be written with."""

    names: Mapping[int, str]
    bound: tuple[str, ...] = ()

    def of(self, value: Term | Definition, floor: int = 0) -> str:
        if id(value) in self.names:
            return self.names[id(value)]
        if isinstance(value, Definition):
            raise ClaimError(f"{value.pattern} has no name")
        if value.op not in _INFIX:
            return self._atom(value)
        (sign, level), args = _INFIX[value.op], value.args
        if value.op == "add" and args[1].op == "neg":
            sign, args = "-", (args[0], args[1].args[0])
        if value.op == "minus" and args[1].op == "single":
            args = args[0], args[1].args[0]
        shown = f" {sign} ".join(self.of(arg, level + (k > 0 or level < _SUM)) for k, arg in enumerate(args))
        return shown if level >= floor else f"({shown})"

    def _call(self, name: str, *args: Term, on: Term = I) -> str:
        return f"{name}({', '.join((*map(self.of, args), *[f'on={self.of(on)}'] * (on is not I)))})"

    def _atom(self, term: Term) -> str:
        op, args = term.op, term.args
        match op:
            case "num" | "const":
                value = term.data if op == "num" else term.data.value
                return str(value) if value.denominator == 1 else f"ratio({value.numerator}, {value.denominator})"
            case "var" if term.data.name.isidentifier():
                return str(term.data.name)
            case "bound":
                return str(self.bound[term.data])
            case "named":
                return self.of(args[0], _ATOM)
            case "neg" | "not":
                return f"{'-' if op == 'neg' else '~'}{self.of(args[0], _ATOM)}"
            case "team":
                return f"team({', '.join(str(who + 1) for who in sorted(term.data))})"
            case "lambda" if term.sort is Sort.FUNCTION:
                name = f"{'x' if term.data is Sort.AGENT else 'X'}{len(self.bound) or ''}"
                return f"lambda {name}: {replace(self, bound=(name, *self.bound)).of(args[0])}"
            case "sum" if term is words.size(args[0]):
                return self._call("size", args[0])
            case "forall" | "exists" if args[1].data is Sort.TEAM:
                return self._call("for_all_teams" if op == "forall" else "for_some_team", *args)
            case "f" | "c" | "optimum" | "clause" | "agents":
                return self._call(op, *args[1:], on=args[0])
            case "def" if term.data.parameters[:1] and term.data.parameters[0] is I:
                return self._call(self.of(term.data), *args[1:], on=args[0])
            case "def":
                return self._call(self.of(term.data), *args)
            case "weight" | "item" | "value":
                return self._call(self.of(args[0]), args[-1], on=args[1] if op == "value" else I)
        if op not in _CALLS and op not in _SAME_NAME.split():
            raise ClaimError(f"{term!r} has no name")
        return self._call(_CALLS.get(op, op), *args)
