"""The lines of an algorithm that is set with algorithm2e or algorithmic, indented and numbered as they print."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from verify.paper.tokens import PARAGRAPH, SPACE, Stream, Token, spelled
from verify.paper.vocabulary import LAYOUT

_HEADERS = {"\\kwin": "Input", "\\kwout": "Output", "\\kwdata": "Data", "\\kwresult": "Result"}
_HEADERS |= {"\\require": "Require", "\\ensure": "Ensure", "\\input": "Input", "\\output": "Output"}
# The words before and after a block's condition.
_BLOCKS = {
    "if": ("if", "then"),
    "elseif": ("else if", "then"),
    "elsif": ("else if", "then"),
    "else": ("else", ""),
    "for": ("for", "do"),
    "foreach": ("for each", "do"),
    "forall": ("for all", "do"),
    "while": ("while", "do"),
    "repeat": ("repeat", ""),
    "loop": ("loop", ""),
    "function": ("function", ""),
    "procedure": ("procedure", ""),
}
_WORDS = {"\\return": "return", "\\kwret": "return", "\\kwto": "to"}
_COMMENTS = {"\\tcp", "\\tcc", "\\comment"}
_SWITCHES = {
    **dict.fromkeys(("\\SetAlgoLined", "\\SetAlgoNoLine"), ("ends", True)),
    **dict.fromkeys(("\\SetAlgoVlined", "\\SetAlgoNoEnd"), ("ends", False)),
    "\\LinesNumbered": ("numbered", True),
    "\\LinesNotNumbered": ("numbered", False),
}
_IGNORED = {"\\DontPrintSemicolon", "\\BlankLine", "\\end{algorithmic}", "\\small", "\\footnotesize", *LAYOUT}


@dataclass
class Line:
    depth: int
    number: int | None
    tokens: list[Token] = field(default_factory=list)


def _bold(words: str) -> list[Token]:
    return Token("").saying(SPACE, "\\textbf", "{", words, "}", SPACE) if words else []


class _Listing:
    def __init__(self, options: Collection[str]) -> None:
        self.lines: list[Line] = []
        self.labels: dict[str, int] = {}
        self.headers, self.words = dict(_HEADERS), dict(_WORDS)
        self.style = {"ends": not {"vlined", "noend"} & set(options), "numbered": "linesnumbered" in options}
        self.depth = self.count = 0
        self.is_open = self.is_algorithmic = False

    def start(self, tokens: Sequence[Token] = (), counted: bool = True) -> None:
        self.count += counted
        self.lines.append(Line(self.depth, self.count if counted and self.style["numbered"] else None, list(tokens)))
        self.is_open = True

    def whole_line(self, tokens: Sequence[Token], counted: bool = True) -> None:
        self.start(tokens, counted)
        self.is_open = False

    def add(self, tokens: Sequence[Token]) -> None:
        if not self.is_open:
            self.start()
        self.lines[-1].tokens += tokens

    def read(self, tokens: Sequence[Token]) -> None:
        stream = Stream(tokens)
        while stream:
            token = stream.pop()
            if token.text in ("\\;", "\\\\", PARAGRAPH):
                self.is_open = False
            elif token.text == "{":
                stream.push([token])
                self.add([token, *stream.argument(), *token.saying("}")])
            elif token.text in ("$", "\\(", "\\["):
                self.add([token, *_formula(stream, token.text)])
            elif token.text[0] == "\\":
                self.command(token, stream)
            elif self.is_open or token.text != SPACE:
                self.add([token])

    def command(self, token: Token, stream: Stream) -> None:
        text, lower = token.text, token.text.lower()
        if text == "\\label":
            self.labels[stream.word()] = self.count
        elif text == "\\caption":
            stream.optional()
            stream.argument()
        elif text in _SWITCHES:
            self.style.update([_SWITCHES[text]])
        elif text == "\\begin{algorithmic}":
            self.is_algorithmic, self.style["numbered"] = True, spelled(stream.optional()) not in ("", "0")
        elif text in ("\\SetKwInOut", "\\SetKwInput", "\\SetKw", "\\SetKwFunction", "\\SetKwData"):
            name = "\\" + stream.word().lower()
            (self.headers if text.startswith("\\SetKwIn") else self.words)[name] = stream.word()
        elif lower in self.headers:
            self.start(_bold(self.headers[lower] + ":"), counted=False)
            if not self.is_algorithmic:
                self.add(stream.argument())
                self.is_open = False
        elif lower in self.words:
            self.is_open &= text != "\\RETURN"
            self.add(_bold(self.words[lower]))
        elif lower in _COMMENTS:
            stream.take("*")
            stream.optional()
            self.add([*token.saying(SPACE, "▷", SPACE), *stream.argument()])
            self.is_open = False
        elif text not in _IGNORED and not (self.flat if self.is_algorithmic else self.nested)(text[1:], stream):
            self.add([token])

    def head(self, name: str, stream: Stream) -> list[Token]:
        before, after = _BLOCKS[name]
        return [*_bold(before), *(stream.argument() if after else []), *_bold(after)]

    def indented(self, tokens: Sequence[Token]) -> None:
        self.depth += 1
        self.read(tokens)
        self.depth -= 1
        self.is_open = False

    def nested(self, command: str, stream: Stream) -> bool:
        """A block of algorithm2e, which takes its body as an argument. Says whether the command was one."""
        variant = command[0] if command[0] in "elu" else ""
        name = command.removeprefix(variant).lower()
        if name not in _BLOCKS or not command[len(variant)].isupper():
            return False
        until = stream.argument() if name == "repeat" else None
        self.whole_line(self.head(name, stream))
        self.is_open = variant == "l"
        self.indented(stream.argument())
        if variant == "e":
            self.whole_line(_bold("else"))
            self.indented(stream.argument())
        if until is not None:
            self.whole_line([*_bold("until"), *until])
        elif self.style["ends"] and variant in ("", "e"):
            self.whole_line(_bold("end"))
        return True

    def flat(self, command: str, stream: Stream) -> bool:
        """A command of algorithmic, where a block runs until its own closing command."""
        name = command.lower()
        if name in ("state", "statex"):
            self.start(counted=name == "state")
        elif name in _BLOCKS:
            self.depth -= name.startswith("els")
            self.start(self.head(name, stream))
            if name in ("function", "procedure"):
                self.add([*stream.argument(), Token("("), *stream.argument(), Token(")")])
            self.depth += 1
        elif name == "until":
            self.depth -= 1
            self.start([*_bold("until"), *stream.argument()])
        elif name.startswith("end") and name[3:] in _BLOCKS:
            self.depth -= 1
            if self.style["ends"]:
                self.whole_line(_bold(f"end {name[3:]}"))
        else:
            return False
        return True


def _formula(stream: Stream, opening: str) -> list[Token]:
    closing, tokens = {"$": "$", "\\(": "\\)", "\\[": "\\]"}[opening], []
    while stream:
        tokens.append(stream.pop())
        if tokens[-1].text == closing:
            break
    return tokens


def listing(body: Sequence[Token], options: Collection[str]) -> tuple[list[Line], dict[str, int]]:
    """The lines, and for each label the number of its line, which is 0 before the first."""
    reader = _Listing(options)
    reader.read(body)
    return reader.lines, reader.labels
