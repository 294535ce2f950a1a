"""Parsed text as paragraphs, lists and formulas, with its references resolved."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby
from typing import Any

from pylatexenc import latex2text

from verify.paper import syntax
from verify.paper.formulas import Formula
from verify.paper.model import Target
from verify.paper.syntax import ACCENTS, FONTS, SWITCHES, UNSEEN, Parsed
from verify.paper.tree import BLOCKS, Content, Node, styled, text_of
from verify.paper.vocabulary import CITATIONS, LAYOUT, REFERENCES, SPACES

_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "'": "’", "~": "\u00a0"}
_LIGATURE = re.compile("|".join(_LIGATURES))
_PUNCTUATION = re.compile(r"[.,;:)]+")
_SYMBOLS = {**{sign: sign for sign in "%&#_${}"}, "S": "§", "P": "¶", "LaTeX": "LaTeX", "TeX": "TeX", "slash": "/"}
_LOOKS = {"tiny", "scriptsize", "footnotesize", "small", "normalsize", "large", "Large", "normalfont", "rm", "sf"}
_LOOKS |= {"upshape", "rmfamily", "sffamily", "hline", "toprule", "midrule", "bottomrule", "boldmath", "raggedright"}
_LISTS = {"enumerate": "ol", "itemize": "ul", "description": "ul"}
_PICTURES = {"tikzpicture", "picture", "pspicture", "tikzcd"}
_PLURALS = {"Appendix": "Appendices", "Corollary": "Corollaries", "Property": "Properties"}
_BREAK = Node("p")


@cache
def _letters() -> Any:
    return latex2text.LatexNodes2Text()


def _font(tag: str, style: str, children: list[Content]) -> list[Content]:
    """Blocks stay outside, since an inline element cannot hold them."""
    if not tag:
        return children
    result: list[Content] = []
    for is_block, group in groupby(children, _is_block):
        run = list(group)
        result += run if is_block else [styled(tag, style, run) if style else Node(tag, run)]
    return result


def _is_block(content: Content) -> bool:
    return isinstance(content, Node) and content.tag in BLOCKS


def _with_punctuation(run: Sequence[Content]) -> Iterator[Content]:
    """A browser may end a line after any formula, so the comma that follows one moves into it."""
    for before, content in zip([None, *run], run, strict=False):
        last = before.children[-1] if isinstance(before, Node) and before.style == "math" else None
        if isinstance(last, Node) and isinstance(content, str) and (match := _PUNCTUATION.match(content)):
            last.children.append(Node("mtext", [match[0]]))
            content = content[match.end() :]
        yield content


def paragraphs(contents: Sequence[Content]) -> list[Content]:
    blocks: list[Content] = []
    for is_block, group in groupby(contents, _is_block):
        run = list(group)
        if is_block:
            blocks += [block for block in run if block is not _BREAK]
        elif "".join(map(text_of, run)).strip():
            blocks.append(Node("p", list(_with_punctuation(run))))
    return blocks


def unconverted(latex: str) -> Node:
    return styled("code", "source", [latex.strip()])


def _and(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


class Prose:
    def __init__(self, targets: Mapping[str, Target]) -> None:
        self.targets = targets

    def contents(self, nodes: Sequence[Parsed]) -> list[Content]:
        result: list[Content] = []
        for at, node in enumerate(nodes):
            name = syntax.command(node)
            if name in SWITCHES:
                return result + _font(*SWITCHES[name], self.contents(nodes[at + 1 :]))
            if name == "xspace":
                following = syntax.characters(nodes[at + 1]) if at + 1 < len(nodes) else ""
                result += [" "] if following is None or following[:1].isalnum() or following[:1] == "(" else []
            else:
                result += self.node(node)
        return result

    def node(self, node: Parsed) -> list[Content]:
        if (text := syntax.characters(node)) is not None:
            return [_LIGATURE.sub(lambda match: _LIGATURES[match[0]], text)]
        if syntax.is_group(node):
            return self.contents(node.nodelist)
        if syntax.is_formula(node) or syntax.command(node) == "ensuremath":
            return [self.formula(node)]
        if name := syntax.environment(node):
            return self.environment(node, name)
        return self.command(node, syntax.command(node))

    def formula(self, node: Parsed) -> Node:
        display = getattr(node, "displaytype", "") == "display" or syntax.environment(node) not in ("", "math")
        formula = Formula(self.contents, display)
        try:
            if display:
                return formula.displayed(node)
            return formula.inline(syntax.argument(node) if syntax.command(node) else node.nodelist)
        except Exception:  # the converter's errors have no common base
            fallback = unconverted(syntax.shown(node))
            return styled("div", "display", [fallback]) if display else fallback

    def command(self, node: Parsed, name: str) -> list[Content]:
        written = f"\\{name}"
        if name == "par":
            return [_BREAK]
        if name in ("\\", "newline"):
            return [Node("br")]
        if written in SPACES:
            return [" "]
        if name in UNSEEN or name in _LOOKS or written in LAYOUT:
            return []
        if name in FONTS:
            return _font(*FONTS[name], self.contents(syntax.argument(node)))
        if written in REFERENCES:
            return [self.reference(name, syntax.latex(syntax.argument(node)))]
        if written in CITATIONS:
            return self.citation(node)
        if name == "footnote":
            note = (" " if part is _BREAK else part for part in self.contents(syntax.argument(node)))
            return [" ", styled("span", "note", ["[Footnote: ", *note, "]"])]
        if name in ("textcolor", "hyperref", "multicolumn", "caption", "texorpdfstring"):
            return self.contents(syntax.argument(node, 0 if name == "texorpdfstring" else -1))
        if name in ("paperNumber", "paperVerbatim"):
            text = syntax.carried(node)
            return [styled("pre" if "\n" in text else "span", "mono", [text.strip("\n")])]
        return [self.symbol(node, name)]

    def symbol(self, node: Parsed, name: str) -> Content:
        if name in _SYMBOLS:
            return _SYMBOLS[name]
        if name in ACCENTS:
            return str(_letters().latex_to_text(node.latex_verbatim()))
        known = _letters().latex_context.get_macro_spec(name)
        if known and isinstance(known.simplify_repl, str) and known.simplify_repl and "%" not in known.simplify_repl:
            return known.simplify_repl
        return unconverted(syntax.shown(node))

    def reference(self, name: str, labels: str) -> str:
        targets = [self.targets.get(" ".join(label.split()), Target("", "??")) for label in labels.split(",")]
        if name in ("ref", "subref", "pageref", "eqref"):
            number = "??" if name == "pageref" else targets[0].number
            return f"({number})" if name == "eqref" else number
        parts = []
        for kind, group in groupby(targets, lambda target: target.kind):
            numbers = [f"({target.number})" if kind == "Equation" else target.number for target in group]
            word = "" if kind == "Equation" or name == "labelcref" else kind
            word = _PLURALS.get(word, f"{word}s") if word and len(numbers) > 1 else word
            parts.append(f"{word}\u00a0{_and(numbers)}".strip())
        return _and(parts)

    def citation(self, node: Parsed) -> list[Content]:
        keys = ", ".join(key.strip() for key in syntax.latex(syntax.argument(node)).split(","))
        first, second = (self.contents(syntax.argument(node, at)) for at in (1, 2))
        before, after = (first, second) if node.nodeargd.argnlist[2] else ([], first)
        return ["[", *before, " " * bool(before), keys, ", " * bool(after), *after, "]"]

    def environment(self, node: Parsed, name: str) -> list[Content]:
        if name in _LISTS:
            return [styled(_LISTS[name], "list", self.items(node.nodelist))]
        if name in _PICTURES:
            return ["[picture]"]
        if name == "tabular":
            return [Node("p", self.cells(row)) for row in syntax.rows(node.nodelist)]
        inner = self.contents(node.nodelist)
        if name in ("center", "quote", "quotation", "minipage", "subequations", "table", "flushleft", "small"):
            return [_BREAK, *inner, _BREAK]
        return [styled("div", "inner", paragraphs([Node("b", [f"{name.capitalize()}. "]), *inner]))]

    def cells(self, row: Sequence[Sequence[Parsed]]) -> list[Content]:
        return [part for cell in row for part in (" | ", *self.contents(cell))][1:]

    def items(self, nodes: Sequence[Parsed]) -> Iterator[Node]:
        starts = [at for at, node in enumerate(nodes) if syntax.command(node) == "item"]
        for start, end in zip(starts, [*starts[1:], len(nodes)], strict=False):
            mark, body = self.contents(syntax.argument(nodes[start])), nodes[start + 1 : end]
            if body and syntax.command(body[0]) == "paperNumber":
                mark, body = [syntax.carried(body[0])], body[1:]
            yield Node("li", [styled("span", "mark", mark or ["•"]), Node("div", paragraphs(self.contents(body)))])
