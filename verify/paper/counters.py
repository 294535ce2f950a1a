"""LaTeX's counters: which one resets which, and how each is printed."""

import re
from collections import defaultdict

from budget_contracts.errors import InputError

_FORMAT = re.compile(r"\\@?(arabic|alph|Alph|roman|Roman)\s*(?:\{([^{}]*)\}|\\c@([a-zA-Z]+))|\\the([a-zA-Z]+)")
_MARKUP = re.compile(r"\\[a-zA-Z@]+|\\.|[{}$]")
_LONGEST = 200
_NUMERALS = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40}
_NUMERALS |= {"x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}


def _roman(value: int) -> str:
    numeral = ""
    for letters, worth in _NUMERALS.items():
        count, value = divmod(value, worth)
        numeral += letters * count
    return numeral


def styled(style: str, value: int) -> str:
    if style.lower() == "alph" and 1 <= value <= 26:
        text = chr(ord("a") + value - 1)
    elif style.lower() == "roman" and 1 <= value < 5000:
        text = _roman(value)
    else:
        text = str(value)
    return text.upper() if style[0].isupper() else text


def without_markup(latex: str) -> str:
    return _MARKUP.sub("", latex).strip()


class Counters:
    """A format is LaTeX, such as `\\thesection.\\arabic{lemma}`."""

    def __init__(self) -> None:
        self.values: dict[str, int] = defaultdict(int)
        self.formats: dict[str, str] = {}
        self.parents: dict[str, str] = {}

    def within(self, name: str, parent: str) -> None:
        self.parents[name] = parent
        self.formats[name] = f"\\the{parent}.\\arabic{{{name}}}"

    def without(self, name: str) -> None:
        self.parents.pop(name, None)
        self.formats.pop(name, None)

    def step(self, name: str) -> str:
        self.values[name] += 1
        reset = [name]
        for parent in reset:
            reset += [child for child, above in self.parents.items() if above == parent and child not in reset]
        self.values.update(dict.fromkeys(reset[1:], 0))
        return self.printed(name)

    def _piece(self, match: re.Match[str]) -> str:
        style, braced, internal, other = match.groups()
        if style:
            return styled(style, self.values[braced or internal])
        return "{" + self.formats.get(other, f"\\arabic{{{other}}}") + "}"

    def printed(self, name: str) -> str:
        latex = self.formats.get(name, f"\\arabic{{{name}}}")
        while len(latex) <= _LONGEST:
            latex, changes = _FORMAT.subn(self._piece, latex)
            if not changes:
                return without_markup(latex)
        raise InputError(f"the number of a {name[:40]} is defined by itself, or is too long")
