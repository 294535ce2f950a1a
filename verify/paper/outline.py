"""One pass over the expanded source that numbers everything as LaTeX does, and finds the statements and proofs."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from budget_contracts.errors import InputError, TooLargeError
from verify.paper.counters import styled, without_markup
from verify.paper.declarations import Declarations
from verify.paper.decoding import printable
from verify.paper.hashing import digest, wording
from verify.paper.model import Passage, Target
from verify.paper.pseudocode import listing
from verify.paper.tokens import NUMBER, Stream, Token, environment, options, spelled
from verify.paper.vocabulary import FLOATS, HEADINGS, NUMBERED_ROWS, ONE_NUMBER, SUBFLOATS

_ITEM_STYLES = ("\\arabic*.", "(\\alph*)", "\\roman*.", "\\Alph*.")
_ITEM_COUNTER = re.compile(r"\\(arabic|[aA]lph|[rR]oman)\*")
_EXTRA_SPACE = re.compile(r"\[[-+]?[0-9.]*(?:pt|em|ex|mm|cm|in|\\[a-z]+skip|\\jot)\]")
_MOST_PARTS, _MOST_TOKENS = 5_000, 1_000_000
_SHORT_STYLES = {"1": "arabic", "a": "alph", "A": "Alph", "i": "roman", "I": "Roman"}


@dataclass(eq=False)
class Entry:
    """A theorem-like environment or a captioned float. An unnumbered one has an empty number."""

    kind: str
    number: str
    labels: list[str] = field(default_factory=list)
    text: Passage | None = None


@dataclass(frozen=True)
class Label:
    """`position` is the label's index among the outline's tokens."""

    target: Target
    position: int
    entry: Entry | None = None


@dataclass(frozen=True)
class Event:
    """What bears on the owner of a proof: a "heading", a "statement", or the "start" or "end" of a proof."""

    kind: str
    entry: Entry | None = None
    proof: Passage | None = None
    title: tuple[Token, ...] = ()


@dataclass
class _Open:
    """An environment that has begun. A label in it names `target`, which is `entry` if that is given."""

    begin: Token
    name: str
    start: int
    target: Target
    entry: Entry | None
    title: list[Token] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    is_statement: bool = False
    count: int = 0
    item_style: str = ""
    row_labels: list[str] = field(default_factory=list)
    row_number: str | None = None  # None asks for the next number, and "" for none
    row_start: int = 0
    braces: int = 0
    restore: Callable[[], None] | None = None


def _identity(tokens: list[Token]) -> str:
    return digest((word.text for word in wording(tokens).words), 8)


class Outline:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens: list[Token] = []
        self.entries: list[Entry] = []
        self.events: list[Event] = []
        self.labels: dict[str, Label] = {}
        self.declared = Declarations()
        self._counters, self._stream = self.declared.counters, Stream(tokens)
        self._open: list[_Open] = []
        self._floats: list[range] = []
        self._kept = 0
        self._restatable: dict[str, tuple[Entry, str]] = {}
        self._actions: dict[str, Callable[[Token], None]] = {
            **{f"\\{name}": self._heading for name in HEADINGS},
            **dict.fromkeys(("\\caption", "\\captionof"), self._caption),
            **dict.fromkeys(("\\nonumber", "\\notag", "\\tag"), self._tag),
            **dict.fromkeys(("\\subfloat", "\\subcaptionbox", "\\subfigure"), self._subfloat),
            **dict.fromkeys(("{", "}"), self._brace),
            "\\label": self._label,
            "\\item": self._item,
            "\\\\": self._row,
            "\\refstepcounter": self._refstep,
        }
        while self._stream:
            self._read(self._stream.pop())
            if len(self.events) + len(self.entries) + len(self.labels) > _MOST_PARTS:
                raise TooLargeError(f"the source has more than {_MOST_PARTS} headings, statements, proofs and labels")

    def _read(self, token: Token) -> None:
        text = token.text
        if text in self.declared.actions:
            self.declared.actions[text](self._stream)
        elif not self._open and text != "\\begin{document}":
            return
        elif text in self._actions:
            self._actions[text](token)
        elif text.startswith("\\begin{"):
            self._begin(token)
        elif text.startswith("\\end{"):
            self._end(token)
        elif text in self._restatable:
            self._restate(token)
        else:
            self.tokens.append(token)

    def _point_at(self, kind: str, number: str, entry: Entry | None = None, identity: str = "") -> None:
        self._open[-1].target, self._open[-1].entry = Target(kind, number, identity), entry

    def _peek_argument(self, token: Token) -> list[Token]:
        argument = self._stream.argument()
        self._stream.push([*token.saying("{"), *argument, *token.saying("}")])
        return argument

    # Environments

    def _begin(self, token: Token) -> None:
        name, outer = environment(token.text), self._open[-1] if self._open else None
        self.tokens.append(token)
        opened = _Open(token, name, 0, outer.target if outer else Target("", ""), None)
        self._open.append(opened)
        bare = name.rstrip("*")
        if name in self.declared.kinds or bare == "restatable":
            self._statement(opened)
        elif bare == "proof":
            opened.title = self._stream.optional() or []
            self.events.append(Event("start", title=tuple(opened.title)))
        elif bare in FLOATS or bare in SUBFLOATS:
            self._stream.optional()
            if bare in SUBFLOATS:
                self._stream.argument()
        elif bare == "enumerate":
            self._enumerate(opened)
        elif name == "appendices":
            self.declared.start_appendix()
        elif name == "subequations":
            self._subequations(opened)
        elif outer:
            opened.entry = outer.entry
        if opened.title:
            self.tokens += [*token.saying("["), *opened.title, *token.saying("]")]
        opened.start = len(self.tokens)

    def _end(self, token: Token) -> None:
        opened = self._open[-1]
        if environment(token.text) != opened.name:
            begin, end = printable(opened.begin.text), printable(token.text)
            raise InputError(f"{opened.begin.place}: {begin} is ended by {end}, at {token.place}")
        bare = opened.name.rstrip("*")
        if bare in ONE_NUMBER or bare in NUMBERED_ROWS:
            self._number_row(opened, token)
        elif bare == "proof":
            self.events.append(Event("end", proof=self._passage("proof", opened, token)))
        elif opened.entries:
            kind = "statement" if opened.is_statement else opened.entries[0].kind.lower()
            passage = self._passage(kind, opened, token)
            for entry in opened.entries:
                entry.text = passage
            if kind == "algorithm":
                self._number_lines(opened, passage)
            if kind != "statement":
                self._floats.append(range(opened.start - 1, len(self.tokens) + 1))
        if opened.restore:
            opened.restore()
        self._open.pop()
        self.tokens.append(token)

    def _passage(self, kind: str, opened: _Open, end: Token) -> Passage:
        """A float is a statement of its own, and no part of the text that it happens to be typed in."""
        body, done = [], opened.start
        for span in sorted((span for span in self._floats if span.start >= opened.start), key=lambda span: span.start):
            body += self.tokens[done : span.start]
            done = max(done, span.stop)
        body += self.tokens[done:]
        begin = opened.begin
        self._kept += len(body)
        if self._kept > _MOST_TOKENS:
            raise TooLargeError(f"{begin.place}: there is too much text in nested statements and proofs")
        last = max(token.line for token in (begin, *body, end) if token.file == begin.file)
        return Passage(kind, begin.file, begin.line, last, tuple(opened.title), tuple(body))

    # Statements

    def _statement(self, opened: _Open) -> None:
        opened.title, name, command = self._stream.optional() or [], opened.name, ""
        if name not in self.declared.kinds:
            name, command = self._stream.word(), "\\" + self._stream.word()
            if name not in self.declared.kinds:
                raise InputError(f"{opened.begin.place}: {printable(name)} is no theorem-like environment")
        entry = Entry(self.declared.kinds[name].name, "")
        opened.entries.append(entry)
        opened.is_statement = True
        if command:
            self._restatable[command] = entry, name
        if opened.name != "restatable*":
            self._number(entry, name)
        self._point_at(entry.kind, entry.number, entry)
        self.events.append(Event("statement", entry, title=tuple(opened.title)))
        if "=" in spelled(opened.title) and (label := options(opened.title).get("label")):
            self._name(label)

    def _number(self, entry: Entry, environment: str) -> None:
        if counter := self.declared.kinds[environment].counter:
            entry.number = self._counters.step(counter)
            if environment != counter and environment in self._counters.formats:
                entry.number = self._counters.printed(environment)
            self.entries.append(entry)

    def _restate(self, token: Token) -> None:
        """After `restatable*`, the statement takes its number where it is restated without a star."""
        entry, name = self._restatable[token.text]
        self.tokens.append(token)
        if not self._stream.take("*") and not entry.number:
            self._number(entry, name)
        self.events.append(Event("statement", entry))

    def _heading(self, token: Token) -> None:
        name, starred, _ = token.text[1:], self._stream.take("*"), self._stream.optional()
        self.tokens.append(token)
        title = self._peek_argument(token)
        if name != "paragraph":
            self.events.append(Event("heading", title=tuple(title)))
            if not starred:
                in_appendix = self._counters.formats.get(self.declared.top, "").startswith("\\Alph")
                kind = "Chapter" if name == "chapter" else "Section"
                self._point_at("Appendix" if in_appendix else kind, self._counters.step(name), None, _identity(title))

    # Labels

    def _name(self, label: str) -> None:
        opened = self._open[-1]
        self.labels[label] = Label(opened.target, len(self.tokens), opened.entry)
        if opened.entry:
            opened.entry.labels.append(label)

    def _label(self, token: Token) -> None:
        self._stream.optional()
        label = self._stream.word()
        self.tokens += token.saying("\\label", "{", label or "?", "}")
        if display := self._display():
            display.row_labels.append(label)
        else:
            self._name(label)

    def _refstep(self, _: Token) -> None:
        name = self._stream.word()
        self._point_at(name.capitalize(), self._counters.step(self.declared.counter(name)))

    # Floats

    def _float(self) -> _Open | None:
        return next((opened for opened in reversed(self._open) if opened.name.rstrip("*") in FLOATS), None)

    def _next_subfloat(self, outer: _Open) -> Target:
        counter = FLOATS[outer.name.rstrip("*")]
        outer.count += 1
        self._counters.values[counter] += not outer.entries
        number = self._counters.printed(counter) + styled("alph", outer.count)
        self._counters.values[counter] -= not outer.entries
        return Target(counter.capitalize(), number)

    def _subfloat(self, token: Token) -> None:
        self.tokens.append(token)
        if outer := self._float():
            self._open[-1].target, self._open[-1].entry = self._next_subfloat(outer), None

    def _caption(self, token: Token) -> None:
        starred, outer = self._stream.take("*"), self._float()
        counter = self._stream.word() if token.text == "\\captionof" else ""
        self._stream.optional()
        self.tokens += token.saying("\\caption")
        if starred or not (outer or counter):
            return
        if outer and any(opened.name in SUBFLOATS for opened in self._open):
            self._open[-1].target = self._next_subfloat(outer)
            self.tokens += token.saying(f"{NUMBER}({styled('alph', outer.count)})")
            return
        holder = outer or self._open[-1]
        counter = counter or FLOATS[holder.name.rstrip("*")]
        entry = Entry(counter.capitalize(), self._counters.step(counter))
        self._point_at(entry.kind, entry.number, entry)
        if counter in ("figure", "algorithm") and (outer or holder.name in ("minipage", "center")):
            holder.entries.append(entry)
            self.entries.append(entry)

    def _number_lines(self, opened: _Open, passage: Passage) -> None:
        entry = opened.entries[0]
        lines, numbers = listing(passage.body, self.declared.algorithm_options)
        if not any(line.number for line in lines):
            return
        texts = [token.text for token in passage.body]
        after_caption = Stream(passage.body[texts.index("\\caption") + 1 :])
        after_caption.argument()
        own = after_caption.word() if after_caption.take("\\label") else ""
        for label, number in numbers.items():
            if number and label != own and label in self.labels and self.labels[label].target.kind != "Equation":
                self.labels[label] = Label(Target("Line", str(number)), self.labels[label].position)
                if label in entry.labels:
                    entry.labels.remove(label)

    # Lists

    def _enumerate(self, opened: _Open) -> None:
        given = self._stream.optional()
        keys, depth = options(given), sum(each.name == "enumerate" for each in self._open) - 1
        opened.item_style = _ITEM_STYLES[depth % len(_ITEM_STYLES)]
        short = re.fullmatch(r"(\W*)([1aAiI])(\W*)", spelled(given))
        if "label" in keys:
            opened.item_style = keys["label"]
        elif short:
            opened.item_style = f"{short[1]}\\{_SHORT_STYLES[short[2]]}*{short[3]}"
        if re.fullmatch("[0-9]{1,4}", keys.get("start", "")):
            opened.count = int(keys["start"]) - 1

    def _item(self, token: Token) -> None:
        opened = self._open[-1]
        self.tokens.append(token)
        if opened.item_style and self._stream.peek() != "[":
            opened.count += 1
            mark = without_markup(_ITEM_COUNTER.sub(lambda m: f"{{{styled(m[1], opened.count)}}}", opened.item_style))
            self.tokens += token.saying(NUMBER + mark)
            self._point_at("Item", mark.rstrip("."))

    # Equations

    def _display(self) -> _Open | None:
        displays = (each for each in reversed(self._open) if each.name.rstrip("*") in ONE_NUMBER | NUMBERED_ROWS)
        return next(displays, None)

    def _brace(self, token: Token) -> None:
        self._open[-1].braces += 1 if token.text == "{" else -1
        self.tokens.append(token)

    def _tag(self, token: Token) -> None:
        number = ""
        if token.text == "\\tag":
            self._stream.take("*")
            self.tokens.append(token)
            number = without_markup(spelled(self._peek_argument(token)))
        if display := self._display():
            display.row_number = number

    def _row(self, token: Token) -> None:
        opened = self._open[-1]
        if opened.name.rstrip("*") in NUMBERED_ROWS and opened.braces == 0:
            self._number_row(opened, token)
        self.tokens.append(token)
        if _EXTRA_SPACE.match("".join(each.text for each in reversed(self._stream.pending[-24:])).replace(" ", "")):
            self._stream.optional()

    def _number_row(self, opened: _Open, token: Token) -> None:
        number, opened.row_number = opened.row_number, None
        if number is None and not opened.name.endswith("*"):
            number = self._counters.step("equation")
            self.tokens += token.saying(f"{NUMBER}({number})")
        if number and opened.row_labels:
            row = [Token("\\["), *self.tokens[max(opened.start, opened.row_start) :]]
            target = Target("Equation", number, _identity(row))
            self.labels |= dict.fromkeys(opened.row_labels, Label(target, len(self.tokens)))
            opened.row_labels.clear()
        opened.row_start = len(self.tokens)

    def _subequations(self, opened: _Open) -> None:
        counters = self._counters
        number = counters.step("equation")
        value, before = counters.values["equation"], counters.formats.get("equation", "\\arabic{equation}")
        counters.values["equation"], counters.formats["equation"] = 0, number + "\\alph{equation}"
        self._point_at("Equation", number)

        def restore() -> None:
            counters.values["equation"], counters.formats["equation"] = value, before

        opened.restore = restore
