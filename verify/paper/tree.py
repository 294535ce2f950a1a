"""A passage as it is to be shown. The tags are those of HTML and MathML, and never come from the source."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

Content: TypeAlias = "Node | str"
BLOCKS = {"p", "div", "ol", "ul", "li", "pre"}


@dataclass
class Node:
    tag: str
    children: list[Content] = field(default_factory=list)
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def style(self) -> str:
        return self.attributes.get("class", "").removeprefix("tex-")


def styled(tag: str, style: str, children: Iterable[Content]) -> Node:
    return Node(tag, list(children), {"class": f"tex-{style}"})


def text_of(content: Content) -> str:
    return content if isinstance(content, str) else "".join(map(text_of, content.children))
