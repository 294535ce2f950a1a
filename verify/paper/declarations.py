"""The commands that set up theorem-like environments and counters."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from budget_contracts.errors import TooLargeError
from verify.paper.counters import Counters, without_markup
from verify.paper.tokens import Stream, options, spelled

_MOST_COUNTERS = 200
_VALUE = re.compile(r"(?P<sign>[+-]?)(?:(?P<digits>[0-9]{1,9})|\\value\{(?P<counter>[^{}]+)\})")
_BOOKS = {"book", "report", "memoir", "scrbook", "scrreprt", "amsbook"}
_USUAL = ("theorem", "lemma", "corollary", "proposition", "definition", "conjecture", "example", "remark", "claim")


@dataclass(frozen=True)
class Kind:
    """A theorem-like environment. One without a counter has no number."""

    name: str
    counter: str | None


class Declarations:
    def __init__(self) -> None:
        self.counters = Counters()
        self.counters.within("subsection", "section")
        self.counters.within("subsubsection", "subsection")
        # A class that defines these itself most often counts each on its own, as llncs does.
        self.kinds = {name: Kind(name.capitalize(), name) for name in _USUAL}
        self.aliases = {"algocf": "algorithm"}
        self.top = "section"
        self.algorithm_options: set[str] = set()
        self.actions: dict[str, Callable[[Stream], None]] = {
            "\\documentclass": self._documentclass,
            "\\usepackage": self._package,
            "\\newtheorem": self._newtheorem,
            "\\spnewtheorem": self._newtheorem,
            "\\declaretheorem": self._declaretheorem,
            "\\newcounter": self._newcounter,
            "\\newaliascnt": self._alias,
            "\\numberwithin": self._within,
            "\\counterwithin": self._within,
            "\\counterwithout": lambda stream: self.counters.without(self.counter(stream.word())),
            "\\setcounter": self._set,
            "\\addtocounter": self._add,
            "\\stepcounter": self._step,
            "\\renewcommand": self._format,
            "\\appendix": lambda _: self.start_appendix(),
        }

    def counter(self, name: str) -> str:
        """The counter that a name stands for, which for `lemma` may be that of `theorem`."""
        name = self.aliases.get(name, name)
        return (self.kinds[name].counter or name) if name in self.kinds else name

    def start_appendix(self) -> None:
        self.counters.values.update({self.top: 0, "section": 0, "subsection": 0})
        self.counters.formats[self.top] = f"\\Alph{{{self.top}}}"

    def _documentclass(self, stream: Stream) -> None:
        given, name = options(stream.optional()), stream.word()
        if name in _BOOKS:
            self.top = "chapter"
            for counter in ("section", "figure", "table", "equation"):
                self.counters.within(counter, "chapter")
        if name == "acmart" or name.startswith("lipics") or "envcountsame" in given:
            self.kinds = {each: Kind(kind.name, "theorem") for each, kind in self.kinds.items()}
        if name == "acmart" or "envcountsect" in given:
            for counter in _USUAL:
                self.counters.within(counter, "section")

    def _package(self, stream: Stream) -> None:
        given, name = options(stream.optional()), stream.word()
        if name.startswith("alg"):
            self.algorithm_options |= set(given)
            if "section" in given or "algosection" in given:
                self.counters.within("algorithm", "section")

    def _declare(self, environment: str, name: str, shared: str, parent: str, numbered: bool) -> None:
        counter = self.counter(shared) if shared else environment
        self.kinds[environment] = Kind(without_markup(name), counter if numbered else None)
        if parent:
            self._nest(environment, parent)
        elif not shared:
            self.counters.without(environment)

    def _nest(self, name: str, parent: str) -> None:
        if len(self.counters.parents) > _MOST_COUNTERS:
            raise TooLargeError(f"the source has more than {_MOST_COUNTERS} counters")
        self.counters.within(self.counter(name), self.counter(parent))

    def _newtheorem(self, stream: Stream) -> None:
        starred, environment, shared = stream.take("*"), stream.word(), spelled(stream.optional())
        self._declare(environment, stream.word(), shared, spelled(stream.optional()), numbered=not starred)

    def _declaretheorem(self, stream: Stream) -> None:
        given, environment = options(stream.optional()), stream.word()
        given |= options(stream.optional())

        def first(*keys: str) -> str:
            return next((given[key] for key in keys if key in given), "")

        name = first("name", "title", "heading") or environment.capitalize()
        shared, parent = first("sibling", "numberlike", "sharenumber"), first("parent", "numberwithin", "within")
        self._declare(environment, name, shared, parent, numbered=given.get("numbered") != "no")

    def _newcounter(self, stream: Stream) -> None:
        name, parent = stream.word(), spelled(stream.optional())
        if parent:
            self._nest(name, parent)
            self.counters.formats.pop(name, None)

    def _alias(self, stream: Stream) -> None:
        name = stream.word()
        self.aliases[name] = self.counter(stream.word())

    def _within(self, stream: Stream) -> None:
        starred, _, name = stream.take("*"), stream.optional(), self.counter(stream.word())
        before = self.counters.formats.get(name, f"\\arabic{{{name}}}")
        self._nest(name, stream.word())
        if starred:
            self.counters.formats[name] = before

    def _value(self, stream: Stream) -> int | None:
        if (match := _VALUE.fullmatch(stream.word())) is None:
            return None
        size = int(match["digits"]) if match["digits"] else self.counters.values[self.counter(match["counter"])]
        return -size if match["sign"] == "-" else size

    def _set(self, stream: Stream) -> None:
        name, value = self.counter(stream.word()), self._value(stream)
        if value is not None:
            self.counters.values[name] = value

    def _add(self, stream: Stream) -> None:
        name, value = self.counter(stream.word()), self._value(stream)
        self.counters.values[name] = max(-(2**31), min(self.counters.values[name] + (value or 0), 2**31))

    def _step(self, stream: Stream) -> None:
        self.counters.step(self.counter(stream.word()))

    def _format(self, stream: Stream) -> None:
        name = stream.word().removeprefix("\\the")
        latex = "".join(token.text + "{}" * token.text.startswith("\\the") for token in stream.argument())
        self.counters.formats[self.aliases.get(name, name)] = latex
