"""Formulas as MathML, and prose as HTML with its letters set as mathematics and its references linked."""

import html
import re
from collections.abc import Iterable, Iterator
from functools import cache
from urllib.parse import quote
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from verify.display.names import is_numbered, label
from verify.language.spelling import BREAK, CLAUSE_BREAK
from verify.record.results import Formula

_TAGS = {"mi", "mn", "mo", "mtext", "mspace", "mrow", "mfrac", "msub", "msup", "msubsup"}
_BRACKETS, _CLOSING = {*"⌈⌉⌊⌋⟨⟩()[]{}"}, {*"⌉⌋⟩)]}|"}
_TIGHT = {*"|∀∃′*∗", "max", "min"}
_VALUES = {"∞", "∅"}
_OPERATORS = {"⧵": "∖", "∖": "∖", ":": ":", "⊈": "⊈"}
_LENGTH = re.compile(r"\d*\.?\d+em")
_LETTER = r"(?<![\w'’#-])(?:[b-zB-HJ-Z]|[Aa](?! [\w(])|I(?=′))(?![^\W²³]|['’]|\.\w)|(?<=\d)[b-zB-Z](?!\w)"
_INDEXED = (
    r"(?<![\w.])(?P<base>max|min|[^\W\d_])_(?:\{(?P<long>[^{}]*(?:\{[^{}]*\}[^{}]*)*)\}|(?P<short>[^\W_]{1,2}\b[′*]?))"
)
_RELATION = re.compile(r"(?<=\w) ([=<>≤≥≈+−]) (?=\w\b)")
_MATHEMATICS = re.compile(rf"{_INDEXED}|{_LETTER}")


def anchor(id: str) -> str:
    """The id of a claim's or a finding's element."""
    return quote(id.replace("#", ":"), safe="/:", errors="replace")


def href(id: str) -> str:
    return f"#{anchor(id)}"


def _split(latex: str, mark: str) -> Iterator[str]:
    """The pieces between the marks that lie outside all groups."""
    pending = ""
    for piece in latex.split(mark):
        pending += piece
        bare = re.sub(r"\\.", "", pending)
        if bare.count("{") == bare.count("}"):
            yield pending
            pending = ""
    yield pending


def _text(element: Element) -> str:
    return html.unescape("".join(element.itertext()))


def _row(elements: Iterable[Element]) -> str:
    parts, after_operand = [], False
    for element in elements:
        parts.append(_serialised(element, after_operand))
        after_operand = element.tag not in ("mo", "mtext", "mspace") or _text(element) in _CLOSING | _VALUES
    return "".join(parts)


def _serialised(element: Element, after_operand: bool) -> str:
    """Only layout elements are written, and only with our own attributes, so no LaTeX can add markup or links."""
    tag = element.tag if element.tag in _TAGS else "mrow"
    text, attributes = html.unescape(element.text or ""), ""
    if tag == "msup" and set(_text(element[-1])) == {"′"}:
        tag = "mrow"  # a font's prime is already raised
    elif tag in ("mi", "mo") and text in _BRACKETS:
        tag, attributes = "mo", "" if element.get("stretchy") == "true" else " stretchy=false"
    elif text in _VALUES:
        tag = "mn"
    elif tag in ("mi", "mo") and (text in _TIGHT or (text == "−" and not after_operand)):
        tag, attributes = "mo", " stretchy=false lspace=0 rspace=0"
    elif tag in ("mi", "mo") and text in _OPERATORS:
        tag, text = "mo", _OPERATORS[text]
    elif tag == "mspace" and _LENGTH.fullmatch(width := element.get("width", "")):
        attributes = f' width="{width}"'
    return f"<{tag}{attributes}>{escape(text)}{_row(element)}</{tag}>"


@cache
def _math(latex: str) -> Markup:
    """The empty group at the end keeps the space after a closing sign."""
    root = convert_to_element(latex.replace(BREAK, "").replace(CLAUSE_BREAK, "") + "{}")
    return Markup(f"<math>{_row(part for row in root for part in row)}</math>")


def typeset(formula: Formula) -> Markup:
    """Browsers do not wrap MathML, so a formula is a row of short pieces. What will not convert stays plain text."""
    if not formula.latex:
        return escape(formula.text)
    try:
        clauses = [
            Markup("<wbr>").join(_math(piece) for piece in _split(clause, BREAK) if piece.strip())
            for clause in _split(formula.latex, CLAUSE_BREAK)
            if clause.strip()
        ]
    except Exception:  # the converter's errors have no common base
        return Markup("<code>{}</code>").format(formula.text)
    spans = Markup().join(Markup("<span>{}</span>").format(clause) for clause in clauses)
    return Markup('<span class="formula" role="math" aria-label="{}">{}</span>').format(formula.text, spans)


def letters(text: str) -> Markup:
    """Text with its lone letters in italics and its indices lowered."""
    text, parts, done = _RELATION.sub("\u00a0\\1\u00a0", text), [], 0
    for match in _MATHEMATICS.finditer(text):
        parts.append(escape(text[done : match.start()]))
        if match["base"]:
            base = Markup("{}" if match["base"] in ("Σ", "max", "min") else "<i>{}</i>").format(match["base"])
            parts.append(Markup("{}<sub>{}</sub>").format(base, letters(match["long"] or match["short"] or "")))
        else:
            parts.append(Markup("<i>{}</i>").format(match[0]))
        done = match.end()
    return Markup().join([*parts, escape(text[done:])])


class References:
    """Finds the mentions of claims in prose, by id or by the paper's name for them."""

    def __init__(self, ids: Iterable[str]) -> None:
        self.ids = {name: id for id in ids if "-" in id for name in (id, label(id))}
        names = "|".join(map(re.escape, sorted(self.ids, key=len, reverse=True))) or "(?!)"
        self.pattern = re.compile(rf"(?<![\w/-])({names})(?![\w/-]|\.\d)")

    def linked(self, text: str, own: str = "") -> Markup:
        def piece(position: int, part: str) -> Markup:
            if position % 2 == 0:
                return letters(part)
            id, name = self.ids[part], self.named(part)
            return escape(name) if id == own else Markup('<a href="{}">{}</a>').format(href(id), name)

        return Markup().join(piece(*numbered) for numbered in enumerate(self.pattern.split(text)))

    def named(self, text: str) -> str:
        """The text with the paper's names in place of its statements' ids."""
        return self.pattern.sub(lambda match: label(match[0]) if is_numbered(match[0]) else match[0], text)
