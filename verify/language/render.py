"""Terms as plain text and as LaTeX."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from verify.language import spelling
from verify.language.terms import INFINITY, I, Sort, Term
from verify.language.words import finite

RELATIONS = {
    "le": "≤",
    "lt": "<",
    "ge": "≥",
    "gt": ">",
    "eq": "=",
    "same": "=",
    "is": "=",
    "subset": "⊆",
    "member": "∈",
}
_NEGATED = {"eq": "≠", "same": "≠", "is": "≠", "member": "∉", "subset": "⊈"}
_FLIPPED = {"ge": "le", "gt": "lt"}
_CHAINS = ({"le", "lt"}, {"subset"})
_LETTERS = {Sort.AGENT: "ijlhe", Sort.TEAM: "XYVQ", Sort.INSTANCE: "K"}
_LOGIC, _CLAUSE, _NOT, _RELATION, _SET, _SUM, _PRODUCT, _ATOM = 1, 2, 3, 4, 5, 6, 7, 9
_INFIX = {
    "iff": ("⇔", _LOGIC),
    "implies": ("⇒", _LOGIC),
    "or": ("or", _CLAUSE),
    **{op: (sign, _RELATION) for op, sign in RELATIONS.items()},
    "union": ("∪", _SET),
    "inter": ("∩", _SET),
    "minus": ("∖", _SET),
}


def _value(term: Term) -> object:
    return term.data if term.op == "num" else term.data.value if term.op == "const" else None


def _continues(first: Term, second: Term) -> bool:
    """Whether two comparisons read as one chain, such as 0 < B ≤ 1."""
    op, shared = (_FLIPPED[first.op], first.args[:1]) if first.op in _FLIPPED else (first.op, first.args[1:])
    return any({op, second.op} <= chain for chain in _CHAINS) and shared[0] is second.args[0] and shared[0].op != "num"


def _bound_by_infinities(first: Term, second: Term) -> bool:
    return first.op == "lt" and first.args[1] is INFINITY and second is (first.args[0] > -INFINITY)


def extended(value: Fraction | float) -> str:
    """A number, where a float is ±∞."""
    return ("∞" if value > 0 else "−∞") if isinstance(value, float) else str(value).replace("-", "−")


def code_name(code: Term) -> str:
    return str(code.data.__name__).strip("_").replace("_", "-")


@dataclass(frozen=True)
class _Printer:
    latex: bool
    bound: tuple[str, ...] = ()

    def show(self, term: Term, floor: int = 0) -> str:
        shown, level = self._show(term)
        return shown if level >= floor else f"({shown})"

    def words(self, text: str) -> str:
        return spelling.words(text) if self.latex else text

    def sign(self, sign: str, level: int) -> str:
        if not self.latex:
            return f" {sign} "
        if level > _CLAUSE:
            return f" {sign} " + spelling.BREAK * (level != _SET)
        return rf"\;\text{{{sign}}}\;{spelling.CLAUSE_BREAK}" if sign.isalpha() else f" {sign} {spelling.CLAUSE_BREAK}"

    def pause(self, mark: str) -> str:
        return rf"\text{{{mark}}}\;{spelling.CLAUSE_BREAK}" if self.latex else f"{mark} "

    def braces(self, inner: str) -> str:
        return rf"\{{{inner}\}}" if self.latex else f"{{{inner}}}"

    def under(self, head: str, index: str) -> str:
        return f"{head}_{{{index}}}" if self.latex or (len(index) > 2 and index[0] != "{") else f"{head}_{index}"

    def enter(self, function: Term) -> tuple[str, "_Printer"]:
        taken = {var.data.name for var in function.free} | set(self.bound)
        letters = _LETTERS[function.data]
        name = next((letter for letter in letters if letter not in taken), f"{letters[0]}{len(self.bound)}")
        return name, replace(self, bound=(name, *self.bound))

    def _show(self, term: Term) -> tuple[str, int]:
        op, args = term.op, term.args
        if op in _INFIX:
            sign, level = _INFIX[op]
            return self.sign(sign, level).join(self.show(arg, level + 1) for arg in args), level
        if op in ("forall", "exists", "sum", "maximum", "those"):
            return self._binder(term)
        if op in ("num", "const", "add", "neg", "mul", "div"):
            return self._arithmetic(term)
        match op:
            case "and":
                return self._conjunction(args)
            case "not" if args[0].op in _NEGATED:
                sides = (self.show(arg, _SET) for arg in args[0].args)
                return self.sign(_NEGATED[args[0].op], _RELATION).join(sides), _RELATION
            case "not" if args[0].op == "def" and args[0].data.pattern.count(" is ") == 1:
                return self._definition(args[0], args[0].data.pattern.replace(" is ", " is not "))
            case "not":
                return self.words("not ") + self.show(args[0], _ATOM), _NOT
            case "finite":
                return self.show(args[0], _SET) + self.words(" is finite"), _RELATION
            case "ite":
                then, test = self.show(args[1], _LOGIC) + self.words(" if "), self.show(args[0], _LOGIC)
                return then + test + self.pause(",") + self.words("else ") + self.show(args[2]), 0
            case "lambda":
                name, inner = self.enter(term)
                return f"{name} ↦ {inner.show(args[0])}", 0
            case "weight" if args[0].op == "lambda":
                return replace(self, bound=(self.show(args[1]), *self.bound))._show(args[0].args[0])
            case "def":
                return self._definition(term, term.data.pattern)
        return self._atom(term), _ATOM

    def _conjunction(self, args: tuple[Term, ...]) -> tuple[str, int]:
        chains: list[list[Term]] = []
        for arg in args:
            if chains and len(chains[-1]) == 1 and _bound_by_infinities(chains[-1][0], arg):
                chains[-1] = [finite(arg.args[0])]
            elif chains and _continues(chains[-1][-1], arg):
                chains[-1].append(arg)
            else:
                chains.append([arg])
        clauses = (self.show(chain[0], _NOT) if len(chain) == 1 else self._chain(chain) for chain in chains)
        return self.sign("and", _CLAUSE).join(clauses), _CLAUSE if len(chains) > 1 else _RELATION

    def _chain(self, links: list[Term]) -> str:
        shown = self.show(links[0].args[links[0].op in _FLIPPED], _SET)
        for link in links:
            sign = RELATIONS[_FLIPPED.get(link.op, link.op)]
            shown += self.sign(sign, _RELATION) + self.show(link.args[link.op not in _FLIPPED], _SET)
        return shown

    def _arithmetic(self, term: Term) -> tuple[str, int]:
        args = term.args
        match term.op:
            case "num" | "const":
                value = term.data if term.op == "num" else term.data.value
                sign, top, bottom = "−" * (value < 0), abs(value.numerator), value.denominator
                if bottom == 1 or self.latex:
                    return sign + (str(top) if bottom == 1 else rf"\frac{{{top}}}{{{bottom}}}"), _SUM if sign else _ATOM
                return f"{sign}{top}/{bottom}", _SUM
            case "add" if args[1].op == "neg" or (args[1].op == "num" and args[1].data < 0):
                taken = args[1].args[0] if args[1].op == "neg" else -args[1]
                right = self.show(taken, _SUM if taken.op == "num" else _PRODUCT)
                return self.show(args[0], _SUM) + self.sign("−", _SUM) + right, _SUM
            case "add":
                return self.show(args[0], _SUM) + self.sign("+", _SUM) + self.show(args[1], _SUM), _SUM
            case "neg" if args[0].op == "maximum" and (body := args[0].args[1].args[0]).op == "neg":
                return self._indexed(args[0], ("min", r"\min"), body.args[0])
            case "neg":
                return f"−{self.show(args[0], _PRODUCT)}", _SUM
            case "mul":
                return self._product(*args)
        if self.latex:
            return rf"\frac{{{self.show(args[0])}}}{{{self.show(args[1])}}}", _ATOM
        return f"{self.show(args[0], _PRODUCT)}/{self.show(args[1], _ATOM)}", _PRODUCT

    def _product(self, one: Term, other: Term) -> tuple[str, int]:
        if _value(one) == 1:
            return self._show(other)
        if one is other and one.op not in ("div", "num", "const"):
            base = self.show(one, _ATOM + (one.op == "mul"))
            return f"{{{base}}}^{{2}}" if self.latex else f"{base}²", _ATOM
        left, right = self.show(one, _PRODUCT + (one.op == "div")), self.show(other, _PRODUCT)
        coefficient = left.isdecimal() and other.op == "var" and len(other.data.name.rstrip("′")) == 1
        return left + ("" if coefficient else "·") + right, _PRODUCT

    def _scope(self, term: Term) -> tuple[str, "_Printer"]:
        group, function = term.args
        name, inner = self.enter(function)
        return f"{name} {'∈' if function.data is Sort.AGENT else '⊆'} {self.show(group, _SET)}", inner

    def _indexed(self, term: Term, signs: tuple[str, str], body: Term) -> tuple[str, int]:
        scope, inner = self._scope(term)
        return self.under(signs[self.latex], scope) + (r"\," if self.latex else " ") + inner.show(body, _PRODUCT), _SUM

    def _binder(self, term: Term) -> tuple[str, int]:
        group, body = term.args[0], term.args[1].args[0]
        if term.op == "sum" and body.op == "num" and body.data == 1:
            return "n" if group.op == "agents" and group.args[0] is I else f"|{self.show(group)}|", _ATOM
        if term.op in ("sum", "maximum"):
            return self._indexed(term, ("Σ", r"\sum") if term.op == "sum" else ("max", r"\max"), body)
        scope, inner = self._scope(term)
        if term.op == "those":
            return self.braces(scope + self.sign(":", _RELATION) + inner.show(body)), _ATOM
        return ("∀" if term.op == "forall" else "∃") + scope + self.pause(":") + inner.show(body), 0

    def _definition(self, term: Term, pattern: str) -> tuple[str, int]:
        located = bool(term.args) and term.data.parameters[0] is I
        on, args = (term.args[0], term.args[1:]) if located else (I, term.args)

        def bare(match: re.Match[str]) -> str:
            return match[0] if self._show(args[int(match[1])])[1] < _PRODUCT else f"{{{match[1]}}}-"

        def fill(match: re.Match[str]) -> str:
            shown = self.show(args[int(match[2])])
            return self.under("", shown) if match[1] else shown

        shown = re.sub(r"(_?)\{(\d)\}", fill, self.words(re.sub(r"(?<= )\(\{(\d)\}\)-", bare, pattern)))
        if term.sort is Sort.BOOL:
            return shown + ("" if on is I else self.words(" in ") + self.show(on)), _RELATION
        return shown + ("" if on is I else f"[{self.show(on)}]"), _ATOM

    def _extremes(self, term: Term, op: str) -> list[str]:
        return [part for arg in term.args for part in self._extremes(arg, op)] if term.op == op else [self.show(term)]

    def _atom(self, term: Term) -> str:
        comma = ", " + spelling.BREAK * self.latex
        if term.op == "max" and term.args[1] is -term.args[0]:
            return f"|{self.show(term.args[0])}|"
        if term.op in ("min", "max"):
            return f"{self.words(term.op)}({comma.join(self._extremes(term, term.op))})"
        shown = [self.show(arg) for arg in term.args] if term.op != "named" else []
        where = "" if not term.args or term.args[0] is I or not shown else f"[{shown[0]}]"
        match term.op:
            case "var" | "named":
                return self.words(term.data.name if term.op == "var" else term.data)
            case "bound":
                return str(self.bound[term.data])
            case "bool":
                return self.words(str(term.data).lower())
            case "team":
                return self.braces(", ".join(str(agent + 1) for agent in sorted(term.data))) if term.data else "∅"
            case "first" if term.args[0].op == "num" and 1 <= term.args[0].data <= 3:
                return self.braces(", ".join(map(str, range(1, int(term.args[0].data) + 1))))
            case "single" | "first":
                return self.braces(shown[0] if term.op == "single" else f"1, …, {shown[0]}")
            case "agent" | "index":
                return self.show(term.args[0], _ATOM)
            case "ceil" | "floor":
                left, right = "⌈⌉" if term.op == "ceil" else "⌊⌋"
                return rf"{{\left{left}{shown[0]}\right{right}}}" if self.latex else f"{left}{shown[0]}{right}"
            case "sqrt":
                return rf"\sqrt{{{shown[0]}}}" if self.latex else f"√{self.show(term.args[0], _ATOM)}"
            case "agents":
                return "A" + where
            case "f":
                return f"f({shown[1]}){where}"
            case "c":
                return self.under("c", shown[1]) + where
            case "clause":
                return f"{self.under('a', shown[1])}({shown[2]}){where}"
            case "weight":
                return f"{self.show(term.args[0], _ATOM)}({shown[1]})"
            case "item":
                return self.under(shown[0], shown[1])
            case "value":
                return f"{self.show(term.args[0], _ATOM)}({shown[2]})" + ("" if term.args[1] is I else f"[{shown[1]}]")
            case "optimum":
                pool = "" if term.args[3].op == "agents" else f", {shown[3]}"
                return f"{self.words('opt')}({shown[1]}, {shown[2]}{pool}){where}"
            case "instance":
                return f"⟨{self.pause(';').join(shown)}⟩"
            case "run":
                return f"{self.words(code_name(term))}({', '.join(part for part in shown if part != '·')})"
            case "infinity" | "choice" | "fixed":
                return self.words({"infinity": "∞", "choice": "·", "fixed": "I₀"}[term.op])
        return f"{self.words(term.op)}({comma.join(shown)})"


@cache
def text(term: Term) -> str:
    """`[J]` after a quantity says that it is read in the instance J."""
    return _Printer(latex=False).show(term)


@cache
def latex(term: Term) -> str:
    return spelling.signs(_Printer(latex=True).show(term))


def phrase(pattern: str, *terms: Term) -> tuple[str, str]:
    """Words with {0}, {1}, … standing for terms, as text and as LaTeX."""

    def filled(printer: _Printer) -> str:
        return re.sub(r"\{(\d)\}", lambda match: printer.show(terms[int(match[1])]), printer.words(pattern))

    return filled(_Printer(latex=False)), spelling.signs(filled(_Printer(latex=True)))
