"""A passage as HTML. All of its text is escaped, and every tag and attribute is our own."""

from markupsafe import Markup, escape

from verify.paper.layout import laid_out
from verify.paper.model import Paper, Passage
from verify.paper.tree import Content, Node


def _written(content: Content) -> Markup:
    if isinstance(content, str):
        return escape(content)
    if content.tag == "br":
        return Markup("<br>")
    attributes = Markup().join(Markup(' {}="{}"').format(*pair) for pair in content.attributes.items())
    is_formula = all(isinstance(child, Node) and child.tag == "math" for child in content.children)
    inner = Markup("<wbr>" if is_formula else "").join(map(_written, content.children))
    return Markup("<{0}{1}>{2}</{0}>").format(content.tag, attributes, inner)


def html(passage: Passage, paper: Paper) -> Markup:
    """One `<div class="tex">`. What will not convert stays as source, in `<code>`."""
    return _written(laid_out(passage, paper))
