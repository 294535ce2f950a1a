"""latex2mathml's output, cut down to layout elements with our own attributes, as browsers' MathML Core wants them."""

import html
import re
import unicodedata
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from verify.paper.tree import Content, Node, text_of

RELATIONS = {*"=≠<>≤≥≈≡∼≃≪≫≔∈∉⊂⊃⊆⊇⊊⊈→←↦⇒⇐⇔⟹⟸⟺≺≻⪯⪰∣"}
OPERATIONS = {*"+−·⋅×∪∩∖±∘∧∨"}
OPENING, CLOSING = {*"([{⌈⌊⟨"}, {*")]}⌉⌋⟩"}
LARGE = {*"∑∏⋃⋂∫"}
_BARS = {*"|‖"}
_ORDINARY = {*"∞∅…⋯∀∃¬/.′∂∇"}
_SPELLING = {"⧵": "∖", "-": "−", "·": "⋅", "*": "∗"}
_LEAVES = {"mi", "mn", "mo", "mtext"}
_SCRIPTS = {"msub", "msup", "msubsup", "munder", "mover", "munderover"}
_TAGS = {*_LEAVES, *_SCRIPTS, "mspace", "mrow", "mfrac", "msqrt", "mroot", "mphantom", "mtable", "mtr", "mtd"}
_LIMITS = {"msub": "munder", "msubsup": "munderover"}
_TAKE_LIMITS = {"max", "min", "sup", "inf", "lim", "argmax", "argmin", *LARGE} - {"∫"}
_ACCENTS = {"~": "˜", "^": "ˆ"}
_ALPHABETS = {"bold": "BOLD", "script": "SCRIPT", "double-struck": "DOUBLE-STRUCK", "fraktur": "FRAKTUR"}
_LENGTH = re.compile(r"[0-9]?\.?[0-9]{1,4}em")
_INSERT = re.compile("\ue000([0-9]+)")
_TIGHT = {"lspace": "0", "rspace": "0"}


def insert(position: int) -> str:
    """LaTeX that stands for one of the ready-made nodes given to `converted`."""
    return f"\\text{{\ue000{position}}}"


def _in_alphabet(letter: str, alphabet: str) -> str:
    name = unicodedata.name(letter, "").removeprefix("LATIN ").removeprefix("GREEK ").replace("LETTER ", "")
    for candidate in (f"MATHEMATICAL {alphabet} {name}", f"{alphabet} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return letter


def _leaf(element: Element) -> Node:
    text = html.unescape(element.text or "")
    if text.startswith("\\") and len(text) > 1:
        raise ValueError(f"no symbol is known for {text}")
    if element.tag == "mtext":
        return Node("mtext", [text])
    text, variant = _SPELLING.get(text, text), element.get("mathvariant", "")
    if text in OPENING | CLOSING | _BARS:
        size = element.get("minsize", "")
        if _LENGTH.fullmatch(size):
            return Node("mo", [text], {"minsize": size, "maxsize": size, **_TIGHT})
        return Node("mo", [text], {"stretchy": "true" if element.get("stretchy") == "true" else "false", **_TIGHT})
    if text in _ORDINARY:
        return Node("mi", [text], {"mathvariant": "normal"})
    if text == ":":
        return Node("mo", [text], {"lspace": "0.22em", "rspace": "0.22em"})
    if text in RELATIONS | OPERATIONS | {",", ";"}:
        return Node("mo", [text])
    if text.isalpha() and len(text) > 1:
        return Node("mo" if element.tag == "mo" else "mi", [text])
    if variant in _ALPHABETS:
        return Node(element.tag, ["".join(_in_alphabet(letter, _ALPHABETS[variant]) for letter in text)])
    is_upright = element.tag == "mi" and (variant not in ("", "italic") or "Α" <= text <= "Ω")
    return Node(element.tag, [text], {"mathvariant": "normal"} if is_upright else {})


def nucleus(content: Content) -> Node:
    """The symbol that scripts are attached to."""
    node = content if isinstance(content, Node) else Node("mtext", [content])
    is_wrapper = node.tag in _SCRIPTS or (node.tag == "mrow" and len(node.children) == 1)
    return nucleus(node.children[0]) if is_wrapper and node.children else node


def is_named_operator(content: Content) -> bool:
    return nucleus(content).tag == "mo" and text_of(nucleus(content)).isalpha()


def _spaced(children: list[Content]) -> list[Content]:
    """A sign with nothing on its left is no operation, and a name such as `max` stands close to its bracket."""
    for before, child, after in zip([None, *children], children, [*children[1:], None], strict=False):
        symbol, left = nucleus(child), "" if before is None else text_of(nucleus(before))
        if is_named_operator(child):
            is_close = child is symbol and after is not None and text_of(after)[:1] in OPENING
            symbol.attributes = {
                "lspace": "0.17em" if left.isalnum() or left in CLOSING else "0",
                "rspace": "0" if is_close or (after and is_named_operator(after)) else "0.17em",
            }
        elif text_of(child) in ("−", "+") and left in RELATIONS | OPENING | {","}:
            symbol.attributes = dict(_TIGHT)
    return children


class _Cleaner:
    def __init__(self, inserts: Sequence[Node], display: bool) -> None:
        self.inserts, self.display = inserts, display

    def node(self, element: Element) -> Node:
        tag = element.tag if element.tag in _TAGS else "mrow"
        if tag == "mtext" and (match := _INSERT.fullmatch(element.text or "")):
            return self.inserts[int(match[1])]
        if tag in _LEAVES:
            return _leaf(element)
        if tag == "mspace":
            width = element.get("width", "")
            return Node(tag, [], {"width": width} if _LENGTH.fullmatch(width) else {})
        node = Node(tag, [self.node(child) for child in element])
        if tag in _SCRIPTS:
            return self.scripted(node)
        if tag == "mfrac" and element.get("linethickness") == "0":
            node.attributes["linethickness"] = "0"
        if tag == "mtd" and element.get("columnalign") in ("left", "right"):
            node.attributes["class"] = f"tex-{element.get('columnalign')}"
        if tag in ("mrow", "mtd", "msqrt"):
            _spaced(node.children)
        return node

    def scripted(self, node: Node) -> Node:
        base, script = node.children[0], text_of(node.children[-1])
        if node.tag == "msup" and set(script) == {"′"}:
            return Node("mrow", node.children)  # a font's prime is already raised
        if node.tag == "mover" and len(script) == 1 and not script.isalnum() and text_of(base) not in RELATIONS:
            is_wide = len(text_of(base)) > 1 or script in "―‾¯⏞"
            accent = Node("mo", [_ACCENTS.get(script, script)], {"stretchy": "true" if is_wide else "false"})
            # An accent keeps its full size, which is too large for an arrow.
            return Node("mover", [base, accent], {"accent": "false" if script == "→" else "true"})
        if node.tag == "mover" and text_of(base) in RELATIONS:
            node.children[0] = nucleus(base)  # so that an arrow stretches to its label
        if self.display and text_of(base).replace(" ", "") in _TAKE_LIMITS:
            node.tag = _LIMITS.get(node.tag, node.tag)
        return node


def converted(latex: str, inserts: Sequence[Node], display: bool) -> list[Content]:
    """The elements of a formula's outermost row. Raises some exception if it will not convert."""
    if not latex.strip():
        return []
    root = convert_to_element(latex, display="block" if display else "inline")
    return _Cleaner(inserts, display).node(root[0]).children
