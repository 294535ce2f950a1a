"""The authors' definitions of commands and environments: how each is written, and what a use of it stands for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from verify.paper.tokens import SPACE, Stream, Token, spelled

_PROGRAMMING = {
    *("\\if", "\\ifx", "\\ifnum", "\\ifdim", "\\ifcase", "\\ifcat", "\\ifodd", "\\ifthenelse", "\\loop"),
    *("\\expandafter", "\\csname", "\\futurelet", "\\catcode", "\\mathchoice", "\\mathpalette"),
}


@dataclass(frozen=True)
class Macro:
    """`parameters` has a letter for each argument: m is mandatory, o optional, and ? anything that is not followed."""

    body: tuple[str, ...]
    parameters: str = ""
    default: tuple[str, ...] = ()
    paired: bool = False

    @cached_property
    def is_program(self) -> bool:
        """Whether it takes TeX to tell what the macro prints."""
        internal = any(
            text in _PROGRAMMING or (text[0] == "\\" and "@" in text and text != "\\@") for text in self.body
        )
        return internal or "?" in self.parameters

    def arguments(self, call: Token, stream: Stream) -> list[list[Token]]:
        if self.paired:
            starred, size = stream.take("*"), stream.optional() or []
            sizes = [call.saying("\\left"), call.saying("\\right")] if starred else [size, size]
            return [stream.argument(), *sizes]
        given = [stream.optional() if kind == "o" else stream.argument() for kind in self.parameters]
        return [call.saying(*self.default) if argument is None else argument for argument in given]

    def applied(
        self, call: Token, arguments: Sequence[list[Token]], spend: Callable[[Token, int], None]
    ) -> list[Token]:
        """The body stands at the place of the call, and the arguments keep their own places."""
        slots = {f"#{number}": argument for number, argument in enumerate(arguments, 1)}
        spend(call, sum(len(slots[text]) if text in slots else 1 for text in self.body))
        result = []
        for text in self.body:
            if text in slots:
                result += slots[text]
            else:
                result.append(Token(text[1:] if text.startswith("##") else text, call.file, call.line))
        return result


def _texts(tokens: list[Token] | None) -> tuple[str, ...]:
    return tuple(token.text for token in tokens or ())


def _signature(stream: Stream) -> Macro:
    count, default = spelled(stream.optional()), stream.optional()
    parameters = "m" * int(count) if count in set("123456789") else ""
    return Macro((), parameters if default is None else "o" + parameters[1:], _texts(default))


def _newcommand(stream: Stream) -> dict[str, Macro]:
    stream.take("*")
    name, signature = stream.word(), _signature(stream)
    return {name: replace(signature, body=_texts(stream.argument()))}


def _newenvironment(stream: Stream) -> dict[str, Macro]:
    stream.take("*")
    name, signature = stream.word(), _signature(stream)
    begin, end = _texts(stream.argument()), _texts(stream.argument())
    if "proof" in name.lower() and "proof" not in "".join(begin):
        # A home-made proof environment: whatever it prints first is its title.
        begin, end = ("\\begin{proof}", "[", "{", *begin, "}", "]"), ("\\end{proof}",)
        begin = begin if signature.parameters and "\\begin" not in begin else begin[:1]
    return {f"\\begin{{{name}}}": replace(signature, body=begin), f"\\end{{{name}}}": Macro(end)}


def _def(stream: Stream) -> dict[str, Macro]:
    name, pattern = stream.word(), []
    while stream.peek() not in ("{", ""):
        pattern.append(stream.pop().text)
    pattern = [text for text in pattern if text != SPACE]
    body = _texts(stream.argument())
    if all(text[0] == "#" for text in pattern):
        return {name: Macro(body, "m" * len(pattern))}
    return {name: Macro((*pattern, *body), "?")}


def _document_command(stream: Stream) -> dict[str, Macro]:
    name, kinds, body = stream.word(), stream.word().replace(" ", ""), _texts(stream.argument())
    return {name: Macro((kinds, *body), "?") if kinds.strip("m") else Macro(body, kinds)}


def _operator(stream: Stream) -> dict[str, Macro]:
    star = ("*",) if stream.take("*") else ()
    name = stream.word()
    return {name: Macro(("\\operatorname", *star, "{", *_texts(stream.argument()), "}"))}


def _paired_delimiter(stream: Stream) -> dict[str, Macro]:
    name, left, right = stream.word(), _texts(stream.argument()), _texts(stream.argument())
    return {name: Macro(("#2", *left, "#1", "#3", *right), paired=True)}


DEFINERS: dict[str, Callable[[Stream], dict[str, Macro]]] = {
    **dict.fromkeys(("\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand"), _newcommand),
    **dict.fromkeys(("\\newenvironment", "\\renewenvironment"), _newenvironment),
    **dict.fromkeys(("\\def", "\\gdef", "\\edef", "\\xdef"), _def),
    **dict.fromkeys(("\\NewDocumentCommand", "\\RenewDocumentCommand"), _document_command),
    "\\DeclareMathOperator": _operator,
    "\\DeclarePairedDelimiter": _paired_delimiter,
}
