"""Statements.v: each claim as a proposition in the words of Model.v, after the definitions that it needs."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from textwrap import wrap

from verify.coq import programs
from verify.coq.normal import WORDS
from verify.coq.printer import AND, ATOM, NOT, OR, THEORIES, TYPES, Printer, comment, identifier
from verify.coq.programs import Bind, Branch, DemandQuery, Program, While
from verify.coq.stored import UntranslatableError
from verify.coq.theorems import Stage, Theorem, arguments, theorem
from verify.language.claim import Claim
from verify.language.definitions import Definition
from verify.language.model import LIBRARY_OBJECTIVES
from verify.language.terms import TRUE, I, Sort, Term, make, subterms
from verify.language.tree import Conclude, Pick, Repeat
from verify.language.words import within

_WIDTH = 118
_CONSTRUCTORS = "I O S Eq Lt Gt N0 Z0 xH xI xO None Some conj cons exist false inl inr left nil pair right true"
"""In a pattern, Coq would not read these as new variables."""
_HEADER = """(** What Coq has been asked to check, in the words of Model.v. `python -m verify accept` writes this file.

    Each statement lists its variables, what values they take, its hypotheses, and then its conclusions.
    [always a (λ T, C)] says that every run of the algorithm a ends, with a result T that meets C.
    Definitions come first where a statement needs them. *)
From Companion Require Import Model.
"""


@dataclass(frozen=True)
class Names:
    """What a claim's statement and its algorithm are called in Coq."""

    statement: str
    algorithm: str


def _wrapped(text: str, indent: int) -> list[str]:
    """Break a long formula after its connectives, and at other spaces only if need be."""
    lines = [" " * indent]
    for piece in re.split(r"(?<=[∧∨→,] )|(?= else )", text):
        if len(lines[-1]) + len(piece) > _WIDTH and lines[-1].strip():
            lines.append(" " * (indent + 2))
        lines[-1] += piece if lines[-1].strip() else piece.lstrip()
    more = " " * (indent + 4)
    return [part for line in lines for part in wrap(line, _WIDTH, subsequent_indent=more, break_long_words=False)]


def _remark(text: str) -> list[str]:
    return wrap(f"(** {comment(text)} *)", _WIDTH, subsequent_indent="    ", break_long_words=False)


def _label(word: Definition) -> str:
    words = re.sub(r"\{\d\}", " ", word.pattern)
    return words if re.search(r"[A-Za-z]{2}", words) and not re.search(r"[⌈⌊·/]", words) else "quantity"


class Document(Printer):
    """Statements, each written once and after whatever it mentions."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self.claims: dict[Claim, Names] = {}
        self.starts: dict[Claim, int] = {}  # the line at which each claim's definitions begin
        self.refused: dict[Claim, str] = {}
        self._global: set[str] = set()
        self._letters: set[str] = set()
        self._defined: dict[Term | Definition | Claim, str] = {}

    def name(self, var: Term, avoided: Iterable[str] = ()) -> str:
        """No two variables share a name within one definition, and none hides a definition."""
        if var not in self.names:
            self.names[var] = identifier(var.data.name, (*self.names.values(), *self._global, *avoided))
            self._letters.add(self.names[var])
        return self.names[var]

    def _new(self, words: str) -> str:
        # A letter is left to the variables, and to those that quantifiers bind.
        name = identifier(words)
        name = identifier(f"the_{name}" if re.fullmatch(r".[0-9']*", name) else name, self._global | self._letters)
        self._global.add(name)
        return name

    def _binders(self, variables: Iterable[Term]) -> str:
        groups = groupby(variables, key=lambda var: TYPES[var.sort])
        return "".join(f" ({' '.join(map(self.name, group))} : {kind})" for kind, group in groups)

    def _define(self, key: Term | Definition, words: str, parameters: Sequence[Term], body: Term) -> str:
        if key not in self._defined:
            name, outer, self.names = self._new(words), self.names, {}
            try:
                head = f"Definition {name}{self._binders(parameters)} : {TYPES[body.sort]} :="
                text = f"{self.show(body)}."
            finally:
                self.names = outer
            fits = len(head) + len(text) < _WIDTH
            self.lines += [f"{head} {text}"] if fits else [head, *_wrapped(text, 2)]
            self._defined[key] = name
        return self._defined[key]

    def short(self, term: Term) -> tuple[str, int] | None:
        if term.op == "named" and not term.depth and term not in LIBRARY_OBJECTIVES and term.args[0].op != "var":
            parameters = sorted(_variables(term), key=lambda var: var is not I)
            return self.call(self._define(term, term.data, parameters, term.args[0]), parameters)
        return None

    def spelt_out(self, term: Term, bound: tuple[str, ...]) -> tuple[str, int]:
        if term.op == "def" and term.data not in WORDS:
            word = term.data
            return self.call(self._define(word, _label(word), word.parameters, word.body), term.args, bound)
        return super().spelt_out(term, bound)

    def _pattern(self, variables: Sequence[Term]) -> str:
        names = ", ".join(self.name(var, _CONSTRUCTORS.split()) for var in variables)
        return names if len(variables) == 1 else f"({names})"

    def _function(self, variables: Sequence[Term]) -> str:
        if not variables:
            return "λ _ : unit,"
        return f"λ {self._pattern(variables)}," if len(variables) == 1 else f"λ '{self._pattern(variables)},"

    def _tuple(self, values: Sequence[Term]) -> str:
        return self.show(values[0], ATOM) if len(values) == 1 else f"({', '.join(map(self.show, values)) or 'tt'})"

    def _program(self, program: Program, outputs: Sequence[Term], loops: Sequence[While], indent: int) -> list[str]:
        def inner(part: Program, extra: int = 0, loop: While | None = None) -> list[str]:
            return self._program(part, outputs, (*loops, *filter(None, [loop])), indent + extra)

        def bracketed(lines: list[str]) -> list[str]:
            return [*lines[:-1], f"{lines[-1]})"]

        match action := program.action:
            case Conclude():
                value = self._tuple([action.outputs[var] for var in outputs])
                return _wrapped(f"Return {'(Done ' * len(loops)}{value}{')' * len(loops)}", indent)
            case Repeat():
                return _wrapped(
                    f"Return (Again {self._tuple([action.state.get(v, v) for v in loops[-1].state])})", indent
                )
            case Branch():
                then = inner(action.then, 2)
                test = _wrapped(f"If {self.show(action.condition, OR)} then", indent)
                return [*test, *then, f"{' ' * indent}else", *inner(action.otherwise)]
            case Bind():
                return [
                    *_wrapped(f"Let {self._pattern(action.variables)} ← {self._source(action)} in", indent),
                    *inner(action.rest),
                ]
            case While():
                start = self._tuple([action.loop.start[var] for var in action.state])
                each = self._function(action.state)
                head = _wrapped(f"While {start} ({each} {self.show(action.loop.condition)}) ({each}", indent)
                return [
                    *head,
                    *bracketed(inner(action.body, 2, action)),
                    f"{' ' * indent}({each}",
                    *bracketed(inner(action.rest, 2)),
                ]
        return _wrapped("Any (λ _, False) (* never reached *)", indent)

    def _source(self, bind: Bind) -> str:
        if isinstance(bind.source, Pick):
            return f"Any ({self._function(bind.variables)} {self.show(picked(bind.source))})"
        citation = bind.source.citation
        return self.call(self._defined[citation.claim], arguments(citation) or ())[0]

    def _algorithm(self, claim: Claim, stage: Stage) -> str:
        if claim not in self._defined and stage.program:
            for citation in programs.calls(stage.program):
                if called := theorem(citation.claim).algorithm:
                    self._algorithm(citation.claim, called)
            self.names = {}
            name = self._new(f"run {claim.id}")
            result = " * ".join(
                TYPES[var.sort] if " " not in TYPES[var.sort] else f"({TYPES[var.sort]})" for var in stage.variables
            )
            head = f"Definition {name}{self._binders(stage.parameters)} : algorithm ({result}) :="
            if isinstance(stage.program.action, DemandQuery):
                body = [f"  (* a demand query *) Any ({self._function(stage.variables)}", *self._promise(stage, 4, ")")]
            else:
                body = self._program(stage.program, stage.variables, (), 2)
            self.lines += [*_remark(f"The algorithm of {claim.id}."), head, *body[:-1], f"{body[-1]}."]
            self._defined[claim] = name
        return self._defined.get(claim, "")

    def _promise(self, stage: Stage, indent: int, end: str) -> list[str]:
        level = AND if len(stage.domains) + len(stage.conclusions) + len(stage.signs) == 1 else NOT
        texts = [
            " ∧ ".join(self.show(term, NOT) for term in stage.domains),
            *(self.show(term, level) for term in stage.conclusions),
        ]
        if stage.signs:
            texts.append("(* divisors *) " + " ∧ ".join(self.show(term, NOT) for term in stage.signs))
        texts = [text for text in texts if text] or ["True"]
        return [
            line
            for k, text in enumerate(texts, 1)
            for line in _wrapped(text + (" ∧" if k < len(texts) else end), indent)
        ]

    def _stage(self, claim: Claim, stage: Stage, end: str) -> list[str]:
        if stage.program:
            call = self.call(self._defined[claim], stage.parameters)[0]
            return [f"  always ({call}) ({self._function(stage.variables)}", *self._promise(stage, 4, f"){end}")]
        if stage.variables:
            return [f"  (∃{self._binders(stage.variables)},", *self._promise(stage, 4, f"){end}")]
        return self._promise(stage, 4, end)

    def _statement(self, stated: Theorem) -> list[str]:
        lines = [f"  ∀{self._binders(stated.binders)},"] if stated.binders else []
        hypotheses = len(stated.claim.statement.hypotheses)
        shown = [f"{self.show(premise, OR)} →" for premise in stated.premises]
        for text in filter(None, (" ".join(shown[: len(shown) - hypotheses]), *shown[len(shown) - hypotheses :])):
            lines += _wrapped(text, 2)
        if stated.results:
            lines += [
                *self._stage(stated.claim, stated.results, " ∧"),
                f"  ∀{self._binders(stated.results.variables)},",
            ]
            lines += self._promise(stated.results, 2, " →")
        return [*lines, *self._stage(stated.claim, stated.outputs, ".")]

    def add(self, claim: Claim) -> None:
        self.starts[claim] = _HEADER.count("\n") + len(self.lines) + 2
        try:
            stated = theorem(claim)
            algorithm = self._algorithm(claim, stated.algorithm or stated.results or stated.outputs)
            self.names = {}
            name = self._new(claim.id)
            body = self._statement(stated)
        except UntranslatableError as error:
            self.refused[claim] = str(error)
            self.lines += [*_remark(f"{claim.id} has no statement here: {error}."), ""]
            return
        status = "False: Coq is asked for its negation. " if claim.refutations else ""
        status += "Only the existence of such an output is stated. " * stated.loses_content
        self.lines += [
            *_remark(f"{claim.id}: {claim.title}. {status}{claim.says}"),
            f"Definition {name} : Prop :=",
            *body,
            "",
        ]
        self.claims[claim] = Names(name, algorithm)

    def heading(self, title: str) -> None:
        self.lines += [f"(** * {comment(title)} *)", ""]

    @property
    def text(self) -> str:
        return "\n".join((_HEADER, *self.lines))


def _variables(term: Term) -> list[Term]:
    return [part for part in subterms(term) if part.op == "var"]


def picked(pick: Pick) -> Term:
    inside = within(pick.var, pick.group)
    return inside if pick.condition is TRUE else make("and", Sort.BOOL, inside, pick.condition)


@cache
def fingerprint(claim: Claim) -> str:
    """Of all that the claim's statement means in Coq, without its prose."""
    alone = Document()
    alone.add(claim)
    text = (THEORIES / "Model.v").read_text(encoding="utf-8") + alone.text
    return hashlib.sha256("".join(re.sub(r"(?s)\(\*.*?\*\)", "", text).split()).encode()).hexdigest()[:16]
