"""Parsed mathematics as MathML. Alignments and the text inside formulas are set here, the rest by latex2mathml."""

from collections.abc import Callable, Iterator, Sequence

from verify.paper import syntax
from verify.paper.mathml import CLOSING, OPENING, OPERATIONS, RELATIONS, converted, insert
from verify.paper.syntax import FONTS, UNSEEN, Parsed
from verify.paper.tree import Content, Node, styled, text_of
from verify.paper.vocabulary import CITATIONS, LAYOUT, REFERENCES

# The alignment of the columns, which repeats.
_ALIGNMENTS = {
    **dict.fromkeys(("align", "flalign", "alignat", "aligned", "alignedat", "split"), ("right", "left")),
    **dict.fromkeys(("gather", "gathered", "multline", "multlined"), ("centre",)),
    "eqnarray": ("right", "centre", "left"),
}
_PROSE = {*(set(FONTS) - {"underline"}), "footnote", "paperVerbatim", *(name[1:] for name in REFERENCES | CITATIONS)}
_RESPELLED = {"par": " ", "bm": "\\boldsymbol ", "mathds": "\\mathbb ", "mathbbm": "\\mathbb ", "dag": "\\dagger "}
_RESPELLED |= dict.fromkeys(("ensuremath", "mathclap", "smash", "mathop", "mathrel", "mathbin", "mathord"), "")
_RESPELLED |= dict.fromkeys(("limits", "nolimits", "displaystyle", "textstyle", "small", "footnotesize"), "")
_RESPELLED |= {name: f"\\operatorname{{{name}}}" for name in ("arg", "argmax", "argmin")}
_NO_BREAK = "\u00a0"
_SHORTEST_PIECE = 10


def _hard_spaces(content: Content) -> Content:
    """Browsers drop the spaces at the ends of an `mtext`."""
    if isinstance(content, str):
        return content.replace(" ", _NO_BREAK)
    if content.tag == "math":
        return content
    return Node(content.tag, [_hard_spaces(child) for child in content.children], content.attributes)


def _text_in_formula(contents: Sequence[Content]) -> Iterator[Content]:
    for content in contents:
        if isinstance(content, Node) and content.style == "math":
            yield from (Node("mrow", piece.children) for piece in content.children if isinstance(piece, Node))
        elif isinstance(content, Node) and any(isinstance(child, Node) for child in content.children):
            for child in content.children:
                if isinstance(child, Node) and child.style == "math":
                    yield from _text_in_formula([child])
                else:
                    yield Node("mtext", [_hard_spaces(Node(content.tag, [child], content.attributes))])
        else:
            yield Node("mtext", [_hard_spaces(content)])


def _pieces(row: list[Content]) -> Iterator[list[Content]]:
    """Browsers do not wrap MathML, so a long formula is cut after operators that are outside all brackets."""
    piece: list[Content] = []
    depth = length = 0
    for content in row:
        text = text_of(content)
        piece.append(content)
        length += len(text)
        depth += (text in OPENING) - (text in CLOSING)
        if depth <= 0 and length >= _SHORTEST_PIECE and text in RELATIONS | OPERATIONS and content is not row[-1]:
            yield [*piece, Node("mrow")]  # the empty group keeps the space after the operator
            piece, length = [], 0
    yield piece


class Formula:
    """Sets one formula. `prose` sets the text within it."""

    def __init__(self, prose: Callable[[Sequence[Parsed]], list[Content]], display: bool) -> None:
        self.prose, self.display = prose, display
        self.inserts: list[Node] = []
        self.number: list[Content] = []

    def inserted(self, node: Node) -> str:
        self.inserts.append(node)
        return insert(len(self.inserts) - 1)

    def latex(self, nodes: Sequence[Parsed]) -> str:
        return "".join(map(self.piece, nodes))

    def piece(self, node: Parsed) -> str:
        if (text := syntax.characters(node)) is not None:
            return text.replace("\ue000", "").replace(":=", "\\coloneqq ")
        if syntax.is_group(node):
            return f"{{{self.latex(node.nodelist)}}}"
        if name := syntax.environment(node):
            if name in _ALIGNMENTS:
                return self.inserted(self.table(node))
            columns = f"{{{syntax.latex(syntax.argument(node))}}}" if name == "array" else ""
            name = {"dcases": "cases", "subarray": "matrix"}.get(name, name)
            return f"\\begin{{{name}}}{columns}{self.latex(node.nodelist)}\\end{{{name}}}"
        if syntax.is_formula(node):
            return self.latex(node.nodelist)
        return self.command(node, syntax.command(node))

    def command(self, node: Parsed, name: str) -> str:
        if name in UNSEEN or f"\\{name}" in LAYOUT:
            return ""
        if name == "paperNumber":
            self.number = [syntax.carried(node)]
            return ""
        if name == "tag":
            self.number = ["(", *self.prose(syntax.argument(node)), ")"]
            return ""
        if name in _PROSE:
            return self.inserted(Node("mrow", list(_text_in_formula(self.prose([node])))))
        if name in ("intertext", "shortintertext"):
            return self.inserted(Node("mrow", list(_text_in_formula(self.prose(syntax.argument(node))))))
        if name == "multicolumn":
            raise ValueError("cells that span columns are not set")
        given = f"{{{self.latex(syntax.argument(node))}}}" if syntax.argument(node) else ""
        if name == "textcolor":
            return given
        return _RESPELLED.get(name, f"\\{name}" + " " * name.isalpha()) + given

    def row(self, nodes: Sequence[Parsed]) -> list[Content]:
        return converted(self.latex(nodes), self.inserts, self.display)

    def take_number(self) -> list[Content]:
        number, self.number = self.number, []
        return [Node("mspace", [], {"width": "2em"}), *_text_in_formula(number)] if number else []

    def table(self, node: Parsed) -> Node:
        alignments, rows, numbers = _ALIGNMENTS[syntax.environment(node)], [], []
        for cells in syntax.rows(node.nodelist):
            row = []
            for column, cell in enumerate(cells):
                content = self.row(cell)
                is_note = column > 0 and column % len(alignments) == 0
                gap = Node("mspace", [], {"width": "1.5em"}) if is_note else Node("mi")
                row.append(styled("mtd", alignments[column % len(alignments)], [gap, *content, Node("mi")]))
            if self.number or any(text_of(cell) for cell in row):
                rows.append(row)
                numbers.append(self.take_number())
        width = max(map(len, rows), default=0)
        for row, number in zip(rows, numbers, strict=True):
            if number:
                row += [*(Node("mtd") for _ in range(width - len(row))), styled("mtd", "right", number)]
        lines: list[Content] = [Node("mtr", list(row)) for row in rows]
        return Node("mtable", lines, {"class": "tex-align", "displaystyle": "true" if self.display else "false"})

    def inline(self, nodes: Sequence[Parsed]) -> Node:
        return styled("span", "math", (Node("math", piece) for piece in _pieces(self.row(nodes))))

    def displayed(self, node: Parsed) -> Node:
        """A formula of one row wraps like an inline one."""
        rows = [row for row in syntax.rows(node.nodelist) if any(map(_has_content, row))]
        if syntax.environment(node) in _ALIGNMENTS and (len(rows) > 1 or any(len(row) > 2 for row in rows)):
            pieces: list[list[Content]] = [[self.table(node)]]
        else:
            pieces = list(_pieces(self.row([part for row in rows for cell in row for part in cell])))
            pieces[-1] += self.take_number()
        return styled("div", "display", (Node("math", piece, {"displaystyle": "true"}) for piece in pieces))


def _has_content(cell: Sequence[Parsed]) -> bool:
    return any((text := syntax.characters(node)) is None or text.strip() for node in cell)
