"""Expanded tokens as pylatexenc's tree of groups, commands with their arguments, environments and formulas."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, TypeAlias

from pylatexenc import latexwalker, macrospec

from verify.paper.tokens import MEANING, NUMBER, VERBATIM, Token, is_command
from verify.paper.vocabulary import CITATIONS, DISPLAYS, HEADINGS, LENGTHS, REFERENCES

Parsed: TypeAlias = Any

# The tag and the style of each command that sets its argument in a font, and of each that switches to one.
FONTS = {
    **dict.fromkeys(("emph", "textit", "textsl"), ("em", "")),
    **dict.fromkeys(("text", "textrm", "textnormal", "textup", "textsf", "textmd", "mbox", "hbox", "fbox"), ("", "")),
    **dict.fromkeys(("textbf", *HEADINGS), ("b", "")),
    **{"textsc": ("span", "caps"), "texttt": ("span", "mono"), "underline": ("u", "")},
    **{"textsuperscript": ("sup", ""), "textsubscript": ("sub", "")},
}
SWITCHES = {
    **dict.fromkeys(("em", "it", "itshape", "sl", "slshape"), ("em", "")),
    **dict.fromkeys(("bf", "bfseries"), ("b", "")),
    **dict.fromkeys(("sc", "scshape"), ("span", "caps")),
    **dict.fromkeys(("tt", "ttfamily"), ("span", "mono")),
}
ACCENTS = {*"\"'`^~=.cHuvrkdb"}
UNSEEN = {"label": "[{", "index": "{", "color": "[{", "cline": "{", "includegraphics": "*[{", "setlength": "{{"}
UNSEEN |= {name[1:]: "*{" for name in LENGTHS}
_ARGUMENTS = {
    **UNSEEN,
    **dict.fromkeys((*FONTS, *ACCENTS, "ensuremath", "intertext", "shortintertext", "caption"), "{"),
    **dict.fromkeys(("tag", *(name[1:] for name in REFERENCES)), "*{"),
    **{name[1:]: "*[[{" for name in CITATIONS},
    **{"item": "[", "footnote": "[{", "textcolor": "[{{", "hyperref": "[{", "texorpdfstring": "{{"},
    **{"multicolumn": "{{{", "paperNumber": "{", "paperVerbatim": "{"},
}
_ENVIRONMENT_ARGUMENTS = {"tabular": "[{", "array": "[{", "minipage": "[{", "itemize": "[", "description": "["}
_ENVIRONMENT_ARGUMENTS |= dict.fromkeys(("alignat", "alignat*", "alignedat", "subarray"), "{")
_OURS = {NUMBER: "paperNumber", VERBATIM: "paperVerbatim"}


@cache
def _context() -> Any:
    context = macrospec.LatexContextDb()
    environments = [macrospec.EnvironmentSpec(name, kinds) for name, kinds in _ENVIRONMENT_ARGUMENTS.items()]
    context.add_context_category(
        "paper",
        macros=[macrospec.MacroSpec(name, kinds) for name, kinds in _ARGUMENTS.items()],
        environments=environments,
    )
    context.set_unknown_macro_spec(macrospec.MacroSpec(""))
    context.set_unknown_environment_spec(macrospec.EnvironmentSpec(""))
    return context


def source(tokens: Iterable[Token]) -> str:
    texts = (token.text.lstrip(VERBATIM) for token in tokens if token.text[0] not in (NUMBER, MEANING))
    return "".join(text + " " * is_command(text) for text in texts)


def parse(tokens: Iterable[Token]) -> list[Parsed]:
    """Numbers and verbatim text travel in hexadecimal, so that the parser reads nothing into them."""
    pieces = []
    for token in tokens:
        if token.text[0] in _OURS:
            pieces.append(f"\\{_OURS[token.text[0]]}{{{token.text[1:].encode().hex()}}}")
        else:
            pieces.append(source([token]))
    walker = latexwalker.LatexWalker("".join(pieces), latex_context=_context(), tolerant_parsing=False)
    return list(walker.get_latex_nodes()[0])


def command(node: Parsed) -> str:
    return str(node.macroname) if isinstance(node, latexwalker.LatexMacroNode) else ""


def environment(node: Parsed) -> str:
    return str(node.environmentname).rstrip("*") if isinstance(node, latexwalker.LatexEnvironmentNode) else ""


def characters(node: Parsed) -> str | None:
    if isinstance(node, str):
        return node
    return str(node.chars) if isinstance(node, latexwalker.LatexCharsNode) else None


def is_group(node: Parsed) -> bool:
    return isinstance(node, latexwalker.LatexGroupNode)


def is_formula(node: Parsed) -> bool:
    return isinstance(node, latexwalker.LatexMathNode) or environment(node) in (*DISPLAYS, "math")


def argument(node: Parsed, position: int = -1) -> list[Parsed]:
    given = node.nodeargd.argnlist[position] if node.nodeargd and node.nodeargd.argnlist else None
    if given is None:
        return []
    return list(given.nodelist) if is_group(given) else [given]


def latex(nodes: Iterable[Parsed]) -> str:
    return "".join(node.latex_verbatim() for node in nodes)


def shown(node: Parsed) -> str:
    """A node's LaTeX, for a reader."""
    return re.sub(r"\\paper(?:Number|Verbatim)\{((?:[0-9a-f]{2})*)\}", lambda match: _unhexed(match[1]), latex([node]))


def _unhexed(digits: str) -> str:
    return bytes.fromhex(digits).decode(errors="replace")


def carried(node: Parsed) -> str:
    """The text of a `paperNumber` or a `paperVerbatim`."""
    return _unhexed(latex(argument(node)))


def rows(nodes: Iterable[Parsed]) -> Iterator[list[list[Parsed]]]:
    """The cells of each row of a table or an alignment. Runs of characters come as strings."""
    cells: list[list[Parsed]] = [[]]
    for node in nodes:
        if command(node) == "\\":
            yield cells
            cells = [[]]
        elif (text := characters(node)) is not None:
            first, *others = text.split("&")
            cells[-1].append(first)
            cells += [[other] for other in others]
        else:
            cells[-1].append(node)
    yield cells
