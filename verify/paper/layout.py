"""A whole passage as a tree to be shown: a statement or a proof, an algorithm's lines, or a figure's captions."""

from collections.abc import Iterator, Sequence

from verify.paper import syntax
from verify.paper.model import Paper, Passage
from verify.paper.prose import Prose, paragraphs, unconverted
from verify.paper.pseudocode import listing
from verify.paper.tokens import NUMBER, Stream, Token
from verify.paper.tree import Content, Node, styled

_INDENT = "\u2003\u2002"
_LONGEST = 50_000


def _set(tokens: Sequence[Token], paper: Paper) -> list[Content]:
    if len(tokens) > _LONGEST:
        return [unconverted(syntax.source(tokens))]
    try:
        return Prose(paper.targets).contents(syntax.parse(tokens))
    except Exception:  # on malformed input the parser raises more than its own errors
        return [unconverted(syntax.source(tokens))]


def _captions(passage: Passage, paper: Paper) -> Iterator[Content]:
    stream = Stream(passage.body)
    while stream:
        if stream.pop().text == "\\caption":
            mark = [stream.pop().text[1:], " "] if stream.peek().startswith(NUMBER) else []
            yield styled("div", "caption", paragraphs([*mark, *_set(stream.argument(), paper)]))


def _lines(passage: Passage, paper: Paper) -> Iterator[Content]:
    for line in listing(passage.body, paper.algorithm_options)[0]:
        number = styled("span", "mark", [str(line.number or "")])
        indent = styled("span", "indent", [_INDENT * min(line.depth, 20)])
        yield Node("li", [number, indent, Node("div", paragraphs(_set(line.tokens, paper)))])


def laid_out(passage: Passage, paper: Paper) -> Node:
    if passage.kind == "figure":
        blocks = list(_captions(passage, paper))
    elif passage.kind == "algorithm":
        blocks = [*_captions(passage, paper), styled("ol", "algorithm", _lines(passage, paper))]
    else:
        title = _set(passage.title, paper)
        words: list[Content] = [*title, "."] if passage.kind == "proof" else ["(", *title, ")"]
        opening: list[Content] = [styled("span", "title", words), " "] if title else []
        blocks = paragraphs(opening + _set(passage.body, paper))
    return Node("div", blocks, {"class": "tex"})
