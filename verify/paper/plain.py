"""A passage as Unicode text for a terminal, with a line for each paragraph, list item and displayed row."""

import re
from collections.abc import Iterator, Sequence

from verify.paper.layout import laid_out
from verify.paper.mathml import LARGE, OPENING, OPERATIONS, RELATIONS, is_named_operator, nucleus
from verify.paper.model import Paper, Passage
from verify.paper.tree import BLOCKS, Content, Node, text_of

_ATOM = re.compile(r"[0-9.]+|\w[\u0300-\u036f\u20d7]?|\W")
_CALL = re.compile(r"[0-9.]+|√?[^\W\d][′*]?(?:\([^()]*\))?|\([^()]*\)")
_COMBINING = {"˜": "\u0303", "ˆ": "\u0302", "→": "\u20d7", "―": "\u0304", "¯": "\u0304", "‾": "\u0304", "˙": "\u0307"}


def _tidy(text: str) -> str:
    shown = "".join(letter if letter.isprintable() else " " for letter in text)
    return re.sub(r"(?<=[(\[{⟨]) | (?=[)\]}⟩])", "", " ".join(shown.split()))


def _operand(content: Content) -> str:
    text = _tidy(_inline(content))
    return text if _CALL.fullmatch(re.sub(r"_\w", "", text)) else f"({text})"


def _script(mark: str, content: Content) -> str:
    text = _tidy(_inline(content))
    if mark == "^" and text in ("⋆", "∗", "′"):
        return "′" if text == "′" else "*"
    return mark + (text if _ATOM.fullmatch(text) else f"{{{text}}}")


def _scripted(node: Node) -> str:
    base, *scripts = node.children
    if node.attributes.get("accent") and (accent := _COMBINING.get(text_of(scripts[0]))):
        return _inline(base) + accent
    marks = "^" if node.tag in ("msup", "mover") else "_^"
    text = _inline(base).rstrip() + "".join(_script(*pair) for pair in zip(marks, scripts, strict=False))
    return text + " " * (is_named_operator(node) or text_of(nucleus(node)) in LARGE | RELATIONS)


def _operator(node: Node) -> str:
    text = text_of(node)
    if text in RELATIONS | OPERATIONS | {":"} and node.attributes.get("lspace") != "0":
        return f" {text} "
    if text.isalpha():
        return " " * (node.attributes.get("lspace") != "0") + text + " " * (node.attributes.get("rspace") != "0")
    return text + " " * (text in (",", ";"))


def _row(children: Sequence[Content]) -> str:
    """A fraction next to a factor gets brackets, since a/b c could be read in two ways."""
    parts = [_inline(child) for child in children]
    for at, child in enumerate(children):
        if isinstance(child, Node) and child.tag == "mfrac":
            left, right = "".join(parts[max(0, at - 1) : at])[-1:], "".join(parts[at + 1 : at + 2])[:1]
            if left.isalnum() or left in (")", "/") or right.isalnum() or right in OPENING | {"/"}:
                parts[at] = f"({parts[at]})"
    is_cases = len(children) > 1 and parts[0] == "{" and nucleus(children[1]).tag == "mtable"
    return "".join(parts) + "}" * (is_cases and parts[-1] != "}")


def _inline(content: Content) -> str:
    if isinstance(content, str):
        return content
    match content.tag, content.children:
        case "mo", _:
            return _operator(content)
        case "mspace" | "br", _:
            return " "
        case "mphantom", _:
            return ""
        case "mfrac", [above, below] if "linethickness" in content.attributes:
            return f"{_operand(above)} choose {_operand(below)}"
        case "mfrac", [above, below]:
            return f"{_operand(above)}/{_operand(below)}"
        case "msqrt", children:
            root = _tidy(_row(children))
            return f"√{root}" if _ATOM.fullmatch(root) else f"√({root})"
        case "mroot", [base, index]:
            return f"{_operand(base)}^(1/{_operand(index)})"
        case "msub" | "msup" | "msubsup" | "munder" | "mover" | "munderover", _:
            return _scripted(content)
        case "mtable", rows:
            return "; ".join(_tidy(_inline(row)) for row in rows)
        case "mtr", cells:
            return " ".join(map(_inline, cells))
        case _:
            return _row(content.children)


def _display(node: Node) -> list[str]:
    symbols = [symbol for piece in node.children if isinstance(piece, Node) for symbol in piece.children]
    only = symbols[0] if len(symbols) == 1 else None
    rows = only.children if isinstance(only, Node) and only.tag == "mtable" else [node]
    return ["    " + _tidy(_inline(row)) for row in rows]


def _item(node: Node, width: int) -> Iterator[str]:
    mark, *indent, body = node.children
    start = f"  {_tidy(_inline(mark)):>{width}} " + " " * sum(len(text_of(each)) for each in indent)
    for at, line in enumerate(_lines(body)):
        yield (" " * len(start) if at else start) + line


def _lines(content: Content) -> Iterator[str]:
    if isinstance(content, str) or content.tag not in BLOCKS or content.tag == "p":
        yield _tidy(_inline(content))
    elif content.tag == "pre":
        for line in text_of(content).expandtabs().split("\n"):
            yield "    " + "".join(letter if letter.isprintable() else " " for letter in line)
    elif content.style == "display":
        yield from _display(content)
    elif content.tag in ("ol", "ul"):
        items = [item for item in content.children if isinstance(item, Node)]
        width = max((len(_tidy(_inline(item.children[0]))) for item in items), default=0)
        for item in items:
            yield from _item(item, width)
    else:
        for child in content.children:
            yield from _lines(child)


def plain(passage: Passage, paper: Paper) -> str:
    return "\n".join(_lines(laid_out(passage, paper)))
