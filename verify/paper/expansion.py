"""The whole source as one run of tokens: files included, switched-off text dropped, and macros expanded."""

import posixpath
from collections import Counter
from collections.abc import Callable

from budget_contracts.errors import InputError, TooLargeError
from verify.paper.decoding import printable
from verify.paper.hashing import digest
from verify.paper.macros import DEFINERS, Macro
from verify.paper.sources import Source
from verify.paper.tokens import END_OF_FILE, MEANING, SPACE, Stream, Token, environment, listed, spelled, tokenise
from verify.paper.vocabulary import CITATIONS, DISPLAYS, FLOATS, HEADINGS, LAYOUT, REFERENCES

DEEPEST = 100
_MOST_FROM_A_LINE, _MOST_IN_ALL, _COST_OF_A_CALL = 100_000, 1_000_000, 4
_BEGIN, _END = "\\begin{document}", "\\end{document}"
# Authors redefine these for their looks. What they mean for the outline stays the same.
_FIXED = {
    *REFERENCES,
    *CITATIONS,
    *LAYOUT,
    *(f"\\{name}" for name in HEADINGS),
    *("\\label", "\\caption", "\\item", "\\appendix", "\\newtheorem", "\\footnote", "\\par", "\\\\", "\\[", "\\]"),
    *(
        f"\\{side}{{{name}{star}}}"
        for name in (*FLOATS, *DISPLAYS, "proof", "document", "enumerate", "itemize", "restatable", "appendices")
        for side in ("begin", "end")
        for star in ("", "*")
    ),
}
# Archives often carry copies of these, which are TeX programs and hold none of the authors' notation.
_KNOWN_PACKAGES = {"algorithm", "algorithm2e", "algorithmic", "algorithmicx", "algpseudocode", "cleveref", "natbib"}
_SYSTEM_FILES = {"glyphtounicode", "xy", "xypic", "epsf", "amssym", "amssym.def", "pdfcolor"}
_NO_CONDITIONALS = {"\\iff", "\\ifthenelse", "\\iftoggle", "\\ifbool", "\\ifdef", "\\ifstrequal", "\\ifstrempty"}
_COUNTER_FORMAT = "\\the"

# A string is the command of LaTeX's own that `\let` gave another name to.
_Meaning = Macro | str


class _Expander:
    def __init__(self, source: Source) -> None:
        self.source, self.stream = source, Stream()
        self.output: list[Token] = []
        self.meanings: dict[str, _Meaning] = {}
        self.scopes: list[dict[str, _Meaning | None]] = []
        self.conditionals: list[bool] = []  # for each open one, whether we know that it holds
        self.files: list[str] = []
        self.excluded: set[str] = set()
        self.loaded = set(_KNOWN_PACKAGES)
        self.counters = {*HEADINGS, *FLOATS.values(), "equation", "algocf", "subfigure", "theorem", "enumi", "enumii"}
        self.spent: Counter[tuple[str, int]] = Counter()
        self.total = self.tokens_read = 0
        self.in_document = self.ended = self.is_global = False
        self.actions: dict[str, Callable[[Token], None]] = {
            **dict.fromkeys(DEFINERS, self.definition),
            **dict.fromkeys(("\\input", "\\include", "\\subfile", "\\import", "\\subimport"), self.include),
            **dict.fromkeys(("\\usepackage", "\\RequirePackage"), self.packages),
            **dict.fromkeys(("\\newtheorem", "\\declaretheorem", "\\newcounter"), self.counter),
            **dict.fromkeys(("\\begin", "\\end"), self.name_environment),
            **dict.fromkeys(("{", "\\begingroup"), self.open_scope),
            **dict.fromkeys(("}", "\\endgroup"), self.close_scope),
            **dict.fromkeys(("\\iftrue", "\\iffalse"), self.known_conditional),
            **dict.fromkeys(("\\excludecomment", "\\includecomment"), self.comment_environment),
            "\\else": self.otherwise,
            "\\fi": self.end_conditional,
            "\\newif": self.newif,
            "\\let": self.let,
            "\\global": self.make_global,
            "\\endinput": self.endinput,
            END_OF_FILE: self.leave_file,
        }

    def run(self) -> list[Token]:
        self.enter_file(self.source.main, self.source.text(self.source.main) or "")
        pending = self.stream.pending
        while pending and not self.ended:
            token = pending.pop()
            if token.text[0] == "\\" or token.text in self.actions:
                self.command(token)
            else:
                self.output.append(token)
        if not self.in_document:
            raise InputError(f"this is no LaTeX document: it has no {_BEGIN}")
        if not self.ended:
            raise InputError(f"the source stops before {_END}")
        return self.output

    def command(self, token: Token) -> None:
        meaning = self.meanings.get(token.text, token.text)
        if isinstance(meaning, Macro):
            self.expand(token, meaning)
            return
        token = token._replace(text=meaning)
        if action := self.actions.get(meaning):
            action(token)
        elif meaning.startswith("\\begin{"):
            self.begin(token)
        elif meaning.startswith("\\end{"):
            self.close_scope(token)
            self.ended = meaning == _END
        elif self.is_conditional(meaning):
            self.other_conditional(token)
        else:
            self.output.append(token)

    # Macros

    def spend(self, call: Token, size: int) -> None:
        self.spent[call.file, call.line] += size + _COST_OF_A_CALL
        self.total += size + _COST_OF_A_CALL
        if self.spent[call.file, call.line] > _MOST_FROM_A_LINE or self.total > _MOST_IN_ALL:
            raise TooLargeError(f"{call.place}: {printable(call.text)} expands without end, or to too much text")

    def expand(self, call: Token, macro: Macro) -> None:
        if macro.is_program or self.in_package:
            self.leave_unexpanded(call, macro)
            return
        body = macro.applied(call, macro.arguments(call, self.stream), self.spend)
        if call.text.startswith("\\begin{"):
            body = [*call.saying("\\begingroup"), *body]
        elif call.text.startswith("\\end{"):
            body += call.saying("\\endgroup")
        self.stream.push(body)

    def leave_unexpanded(self, call: Token, macro: Macro) -> None:
        """The hash after the call covers its definition and all that the definition uses."""
        if not self.in_document:
            return
        words, seen = list(macro.body), {call.text}
        for word in words:
            if word not in seen and isinstance(used := self.meanings.get(word), Macro):
                seen.add(word)
                words += used.body
        self.spend(call, len(words) // 10)
        self.output += call.saying(call.text, MEANING + digest(word for word in words if word != SPACE))

    def define(self, name: str, meaning: _Meaning) -> None:
        is_local, self.is_global = self.in_document and self.scopes and not self.is_global, False
        if name in _FIXED or name in self.actions or not name.startswith("\\"):
            return
        if is_local:
            self.scopes[-1].setdefault(name, self.meanings.get(name))
        self.meanings[name] = meaning

    def definition(self, token: Token) -> None:
        for name, macro in DEFINERS[token.text](self.stream).items():
            if name.startswith(_COUNTER_FORMAT) and name.removeprefix(_COUNTER_FORMAT) in self.counters:
                self.output += token.saying("\\renewcommand", name)
                self.stream.push(token.saying("{", *macro.body, "}"))
                continue
            if token.text in ("\\edef", "\\xdef") and name in macro.body:
                macro = Macro(macro.body, "?")
            if token.text != "\\providecommand" or name not in self.meanings:
                self.is_global |= token.text in ("\\gdef", "\\xdef")
                self.define(name, macro)

    def let(self, _: Token) -> None:
        name = self.stream.word()
        self.stream.take("=")
        self.stream.skip_spaces()
        if self.stream.peek() not in ("", END_OF_FILE):
            other = self.stream.pop().text
            self.define(name, self.meanings.get(other, other))

    def make_global(self, _: Token) -> None:
        self.is_global = True

    def counter(self, token: Token) -> None:
        """Notes the name, since `\\theNAME` is then a counter's format and no macro."""
        star, given, name = self.stream.take("*"), self.stream.optional(), self.stream.argument()
        self.counters.add(spelled(name))
        self.output += [token, *([star] if star else [])]
        bracketed = [] if given is None else [*token.saying("["), *given, *token.saying("]")]
        self.spend(token, len(bracketed) + len(name))
        self.stream.push([*bracketed, *token.saying("{"), *name, *token.saying("}")])

    # Groups and environments

    def open_scope(self, token: Token) -> None:
        if len(self.scopes) == DEEPEST:
            raise TooLargeError(f"{token.place}: groups and environments are nested more than {DEEPEST} deep")
        self.scopes.append({})
        self.output.append(token)

    def close_scope(self, token: Token) -> None:
        for name, before in (self.scopes.pop() if self.scopes else {}).items():
            self.meanings[name] = name if before is None else before
        self.output.append(token)

    def name_environment(self, token: Token) -> None:
        self.stream.push(token.saying(f"{token.text}{{{self.stream.word()}}}"))

    def begin(self, token: Token) -> None:
        name = environment(token.text)
        if name not in self.excluded:
            self.in_document |= token.text == _BEGIN
            self.open_scope(token)
            return
        while self.stream:
            if self.stream.pop().text == "\\end" and self.stream.word() == name:
                return
        raise InputError(f"{token.place}: {printable(token.text)} is never closed")

    def comment_environment(self, token: Token) -> None:
        name = self.stream.word()
        if token.text == "\\excludecomment":
            self.excluded.add(name)
        else:
            self.excluded.discard(name)
            self.define(f"\\begin{{{name}}}", Macro(()))
            self.define(f"\\end{{{name}}}", Macro(()))

    # Conditionals. One that only TeX could decide is kept, with both of its branches.

    def is_conditional(self, text: str) -> bool:
        meaning = self.meanings.get(text, text)
        return isinstance(meaning, str) and meaning.startswith("\\if") and meaning not in _NO_CONDITIONALS

    def skip_branch(self, start: Token) -> str:
        """Drops tokens up to the matching `\\else` or `\\fi`, and says which it was."""
        depth = 0
        while self.stream.pending and self.stream.pending[-1].text != END_OF_FILE:
            text = self.stream.pop().text
            if depth == 0 and text in ("\\else", "\\fi"):
                return text
            depth += self.is_conditional(text) - (text == "\\fi")
        if not self.in_package:
            raise InputError(f"{start.place}: this conditional has no \\fi")
        return "\\fi"

    def known_conditional(self, token: Token) -> None:
        if token.text == "\\iftrue" or self.skip_branch(token) == "\\else":
            self.conditionals.append(True)

    def other_conditional(self, token: Token) -> None:
        if token.text == "\\if" and self.stream.take("0"):
            self.known_conditional(token._replace(text="\\iftrue" if self.stream.take("0") else "\\iffalse"))
            return
        self.conditionals.append(False)
        self.output.append(token)
        if token.text in ("\\ifx", "\\ifdefined"):
            for _ in range(2 if token.text == "\\ifx" else 1):
                self.output += self.stream.argument()

    def otherwise(self, token: Token) -> None:
        if self.conditionals and self.conditionals[-1]:
            self.conditionals.pop()
            self.skip_branch(token)
        else:
            self.output.append(token)

    def end_conditional(self, token: Token) -> None:
        if not (self.conditionals and self.conditionals.pop()):
            self.output.append(token)

    def newif(self, _: Token) -> None:
        name = self.stream.word()
        self.define(name, "\\iffalse")
        for value in ("true", "false"):
            self.define(f"\\{name[3:]}{value}", Macro(("\\let", name, f"\\if{value}")))

    # Files

    @property
    def in_package(self) -> bool:
        """A package gives its definitions, and none of its code is run."""
        return bool(self.files) and self.files[-1].endswith(".sty")

    def enter_file(self, name: str, text: str, is_subfile: bool = False) -> None:
        if name in self.files:
            raise InputError(f"{printable(name)} includes itself")
        if len(self.files) == DEEPEST:
            raise TooLargeError(f"files are nested more than {DEEPEST} deep")
        self.files.append(name)
        tokens = tokenise(text, name, self.tokens_read)
        self.tokens_read += len(tokens)
        self.stream.push([*(_document_body(tokens) if is_subfile else tokens), Token(END_OF_FILE)])

    def leave_file(self, _: Token) -> None:
        if self.files:
            self.files.pop()

    def endinput(self, _: Token) -> None:
        if all(self.conditionals):
            while self.stream.pending and self.stream.pending[-1].text != END_OF_FILE:
                self.stream.pop()

    def file_name(self, call: Token) -> str:
        if self.stream.peek() == "{":
            name = Stream(self.stream.argument())
        else:
            bare = []
            while self.stream and self.stream.pending[-1].text[0] not in (SPACE, "\\", "}", END_OF_FILE):
                bare.append(self.stream.pop())
            name = Stream(bare)
        parts = []
        while name:
            part = name.pop()
            if isinstance(macro := self.meanings.get(part.text), Macro):
                name.push(macro.applied(call, macro.arguments(call, name), self.spend))
            else:
                parts.append(part)
        return spelled(parts).strip('"')

    def try_file(self, call: Token, name: str) -> bool:
        try:
            resolved = self.source.resolve(name)
            if (text := self.source.text(resolved)) is not None:
                self.enter_file(resolved, text, is_subfile=self.in_document)
        except InputError as error:
            raise type(error)(f"{call.place}: {error}") from None
        return text is not None

    def include(self, call: Token) -> None:
        name = self.file_name(call)
        if call.text.endswith("import"):
            name = posixpath.join(name, self.file_name(call))
        if self.in_package and "\\" in name:
            return
        beside = posixpath.relpath(posixpath.dirname(call.file) or ".", posixpath.dirname(self.source.main) or ".")
        names = (name, posixpath.join(beside, name))
        found = any(self.try_file(call, each + suffix) for each in names for suffix in (".tex", ""))
        if not (found or self.in_package or name.removesuffix(".tex") in _SYSTEM_FILES or name.endswith(".bbl")):
            raise InputError(f"{call.place}: the source has no file {printable(name)}")

    def packages(self, call: Token) -> None:
        given, names = self.stream.optional() or [], listed(self.stream.argument())
        if not names:
            return
        name, *others = names
        if others:
            self.spend(call, len(others))
            self.stream.push(call.saying("\\usepackage", "{", ",".join(others), "}"))
        self.output += [*call.saying("\\usepackage", "["), *given, *call.saying("]", "{", name, "}")]
        if name not in self.loaded:
            self.loaded.add(name)
            self.try_file(call, f"{name}.sty")


def _document_body(tokens: list[Token]) -> list[Token]:
    """Of an included file that is a document of its own, only the body counts."""
    if not any(token.text == "\\documentclass" for token in tokens):
        return tokens
    texts = [token.text for token in tokens]
    ends = [at for at, text in enumerate(texts) if text == "document" and texts[at - 2] in ("\\begin", "\\end")]
    return tokens[ends[0] + 2 : ends[-1] - 2] if len(ends) > 1 else tokens


def expanded(source: Source) -> list[Token]:
    return _Expander(source).run()
