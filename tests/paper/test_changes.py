"""Harmless edits change no hash, real ones name their statement, and shifted statements are followed."""

import json
import random
import re
from dataclasses import asdict, dataclass

import pytest

from verify.paper.fingerprints import Checked, compare, fingerprints
from verify.record.reading import read_record


def rewrapped(text, seed=1):
    choose = random.Random(seed).choice
    return re.sub(r"(?<=\S)[ \n](?=\S)", lambda _: choose([" ", "\n", "  \t", " % note\n  "]), text)


def split(text):
    start, body = text.split("\\section{Heaps}")
    middle, end = body.split("\\appendix")
    macros = "".join(re.findall(r"\\newcommand.*\n", start))
    main = start.replace(macros, "\\usepackage{notation}\n") + "\\input{parts/heaps}\\appendix\\include{tides}\n"
    tides = end.replace("\\end{document}", "").replace("It is too weak.", "\\input weak \n")
    others = {"parts/heaps.tex": "\\section{Heaps}" + middle, "tides.tex": tides, "weak.tex": "It is too weak."}
    return main + "\\end{document}", {**others, "notation.sty": macros}


def edited(text, old, new):
    assert old in text
    return text.replace(old, new)


def changes(paper, revised):
    return {(change.id, change.kind) for change in compare(fingerprints(paper), revised).changes}


HARMLESS = {
    "rewrapped": rewrapped,
    "rewrapped again": lambda text: rewrapped(text, 2),
    "comments": lambda text: text.replace("\n", "% \\end{lemma} $ {\n"),
    "comment environment": lambda text: edited(text, "then\n", "then\n\\begin{comment}\n} 50%\n\\end{comment}\n"),
    "iffalse": lambda text: edited(text, "then\n", "then \\iffalse \\ifx ab \\fi \\end{lemma} $a \\iff b$ \\fi\n"),
    "discarded argument": lambda text: edited(text, "then\n", "then \\aside{check this}\n"),
    "spaces in formulas": lambda text: edited(edited(text, "2 k", "2k"), "n \\geq 2", " n\\geq2\\, "),
    "layout": lambda text: edited(edited(text, "then\n", "then\n\n\\vspace{2pt}\\noindent"), "r \\\\", "r \\\\[2pt]"),
    "blank lines": lambda text: edited(text, "[Halving]", "\n\n[Halving]").replace("\n", "\n\n"),
    "renamed macro": lambda text: edited(text, "\\slack", "\\leeway"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "decomposed": lambda text: edited(text, "é", "e\u0301"),
    **{
        codec: lambda text, codec=codec: text.encode(codec)
        for codec in ("utf-8-sig", "latin-1", "iso8859-15", "utf-16", "utf-16-be", "utf-16-le")
    },
}


@pytest.mark.parametrize("edit", HARMLESS)
def test_a_harmless_edit_changes_no_hash(paper, sample, written, edit):
    assert fingerprints(written(HARMLESS[edit](sample))) == fingerprints(paper)


def test_splitting_into_files_changes_no_hash(paper, sample, written):
    parts = written(*split(sample))
    assert fingerprints(parts) == fingerprints(paper)
    assert (parts.statements[2].text.file, parts.statements[2].text.line) == ("parts/heaps.tex", 11)


def test_the_declared_code_page_is_used(sample, written):
    text = sample.replace("café", "cœur")
    assert fingerprints(written(text.encode("iso8859-15"))) == fingerprints(written(text))


@pytest.mark.parametrize(
    ("old", "new", "id", "part"),
    [
        ("n \\geq 2", "n \\geq 3", "lemma-2.2", "statement"),
        ("n \\geq 2", "n > 2", "lemma-2.2", "statement"),
        (" and $n \\geq 2$", "", "lemma-2.2", "statement"),
        ("a symmetric", "asymmetric", "lemma-2.2", "statement"),
        ("{\\slack}{3}", "{\\slack}{4}", "lemma-2.2", "statement"),
        ("{\\lceil}{\\rceil}", "{\\lfloor}{\\rfloor}", "lemma-2.2", "statement"),
        ("heavier", "lighter", "lemma-2.3", "statement"),
        ("them are wet", "them are dry", "definition-2.1", "statement"),
        ("of \\Cref{lem:halving}", "of \\Cref{lem:ebb}", "theorem-3.1", "statement"),
        ("k + 1", "k + 2", "algorithm-1", "statement"),
        ("(1,7)", "(1,8)", "figure-1", "statement"),
        ("2 k", "3 k", "lemma-2.2", "proof"),
        ("\\eqref{eq:half}", "\\eqref{eq:small}", "lemma-2.3", "proof"),
        ("This follows", "This hardly follows", "theorem-3.1", "proof"),
        ("\\begin{proof}\nIt is too weak.\n\\end{proof}", "", "lemma-a.2", "proof"),
        ("half.\n\\end{headline}", "half.\\end{headline}\\begin{proof}Clear.\\end{proof}", "theorem-1", "proof"),
    ],
)
def test_a_real_edit_names_its_statement_and_no_other(paper, sample, written, old, new, id, part):
    assert changes(paper, written(edited(sample, old, new))) == {(id, f"{part}-changed")}


def test_a_macro_that_is_not_expanded_still_counts(short):
    def paper(value):
        macros = f"\\def\\bound{{{value}}}\\def\\pick#1;{{\\ifx#1x\\bound\\else\\pick x;\\fi}}"
        return short("\\begin{lemma}\\pick y;\\end{lemma}", macros)

    assert changes(paper(1), paper(2)) == {("lemma-1", "statement-changed")}


def test_a_local_definition_ends_with_its_environment(short):
    body = "\\begin{lemma}\\renewcommand{\\c}{2}\\c\\end{lemma}\\begin{lemma}\\c\\end{lemma}"
    spelled_out = short("\\begin{lemma}2\\end{lemma}\\begin{lemma}1\\end{lemma}")
    assert fingerprints(short(body, "\\newcommand{\\c}{1}")) == fingerprints(spelled_out)


def test_renaming_every_label_is_no_change(paper, sample, written):
    assert changes(paper, written(re.sub(r"\b(lem|eq|sec|alg|line|item|def|fig|thm):", r"\1-new:", sample))) == set()


def test_a_label_that_passes_to_another_lemma_changes_those_who_refer_to_it(paper, sample, written):
    text = edited(edited(sample, "\\label{lem:halving}", ""), "No heap", "\\label{lem:halving} No heap")
    assert changes(paper, written(text)) == {("theorem-3.1", "statement-changed"), ("lemma-2.3", "proof-changed")}


def test_shifted_statements_are_followed(paper, sample, written):
    revised = written(
        edited(sample, "\\begin{lemma}[H", "\\begin{lemma}Sand is no pebble.\\end{lemma}\n\\begin{lemma}[H")
    )
    comparison = compare(fingerprints(paper), revised)
    assert [(change.id, change.kind, change.text) for change in comparison.changes] == [
        ("lemma-2.2", "moved", "it is now Lemma 2.3, at main.tex:43"),
        ("lemma-2.3", "moved", "it is now Lemma 2.4, at main.tex:67"),
        ("lemma-2.2", "new", "Lemma 2.2 is new, at main.tex:42"),
    ]
    assert comparison.found["lemma-2.3"].id == "lemma-2.4"
    assert fingerprints(revised)["theorem-3.1"] == fingerprints(paper)["theorem-3.1"]


def test_an_unlabelled_statement_is_followed_when_it_shifts_and_changes(short):
    def paper(*texts):
        return short("".join(f"\\begin{{lemma}}{text}\\end{{lemma}}" for text in texts))

    assert changes(paper("a", "b"), paper("new", "a", "c")) == {
        *(("lemma-1", "new"), ("lemma-1", "moved"), ("lemma-2", "moved"), ("lemma-2", "statement-changed"))
    }
    assert changes(paper("a", "b"), paper("b")) == {("lemma-1", "gone"), ("lemma-2", "moved")}


@dataclass(frozen=True)
class Ledger:
    paper: dict[str, Checked]


def test_fingerprints_are_only_hashes_and_survive_json(paper):
    data = json.loads(json.dumps(asdict(Ledger(fingerprints(paper)))))
    assert compare(read_record(Ledger, {"format": 1, **data}, 1, "a ledger").paper, paper).changes == []
    for checked in fingerprints(paper).values():
        assert re.fullmatch("[0-9a-f: ]+", " ".join([checked.statement, *checked.proofs, *checked.labels]))


def test_an_anchor_finds_its_line_again(paper, sample, written):
    for line, text in enumerate(sample.split("\n"), 1):
        if line > 20 and text not in ("", "\\appendix"):
            assert paper.locate(paper.anchor("main.tex", line)) == ("main.tex", line)
    anchor = paper.anchor("main.tex", 99)
    assert written(*split(sample)).locate(anchor) == ("weak.tex", 1)
    text = rewrapped(sample)
    assert written(text).locate(anchor) == ("main.tex", text[: text.index("It")].count("\n") + 1)
    assert written(edited(sample, "too weak", "too slow")).locate(anchor) is None
    assert paper.locate("no anchor") is None


def test_anchors_tell_repeated_passages_apart(short):
    paper = short("the same words\n" * 200)
    assert [paper.locate(paper.anchor("main.tex", line))[1] for line in (4, 5, 50, 203)] == [4, 5, 50, 203]
