"""Statements get LaTeX's numbers, and proofs find their statements."""

import pytest

from verify.paper.plain import plain

LEMMA = r"\begin{lemma}x\end{lemma}"


def ids(paper):
    return [statement.id for statement in paper.statements]


def proofs(paper):
    return {each.id: [plain(proof, paper).split()[-1] for proof in each.proofs] for each in paper.statements}


def test_the_sample_is_numbered_in_source_order(paper):
    assert " ".join(ids(paper)) == (
        "theorem-1 definition-2.1 lemma-2.2 algorithm-1 lemma-2.3 theorem-3.1 figure-1 lemma-a.1 lemma-a.2"
    )
    lemma = paper.statements[2]
    assert (lemma.name, lemma.labels) == ("Lemma 2.2", ("lem:halving",))
    assert (lemma.text.file, lemma.text.line, lemma.text.last_line) == ("main.tex", 42, 47)


def test_labels_name_what_latex_would(paper):
    named = {label: f"{target.kind} {target.number}" for label, target in paper.targets.items()}
    assert named.items() >= {
        *{"sec:heaps": "Section 2", "item:dry": "Item (ii)", "eq:half": "Equation 1", "eq:small": "Equation 2"}.items(),
        *{"alg:sort": "Algorithm 1", "line:stop": "Line 4", "fig:low": "Figure 1a", "fig:beach": "Figure 1"}.items(),
    }


def test_the_samples_proofs_find_their_statements(paper):
    lines = {each.id: [proof.line for proof in each.proofs] for each in paper.statements if each.proofs}
    assert lines == {"lemma-2.2": [48], "lemma-2.3": [69], "theorem-3.1": [107], "lemma-a.1": [102], "lemma-a.2": [98]}


@pytest.mark.parametrize(
    ("preamble", "body", "expected"),
    [
        (r"\numberwithin{lemma}{subsection}", r"\section{a}\subsection{b}@\section{c}@", "lemma-1.1.1 lemma-2.0.1"),
        ("", r"\setcounter{lemma}{6}@\addtocounter{lemma}{-3}@\stepcounter{lemma}@", "lemma-7 lemma-5 lemma-7-2"),
        (r"\counterwithin{lemma}{section}", r"\begin{appendices}\section{a}@\end{appendices}", "lemma-a.1"),
        (r"\newcommand{\mark}{S}", r"@\renewcommand{\thelemma}{\mark\Roman{lemma}}@", "lemma-1 lemma-sii"),
        (r"\declaretheorem[name=Key Fact,sibling=lemma]{fact}", r"@\begin{fact}x\end{fact}", "lemma-1 key-fact-2"),
        (r"\declaretheorem{fact}[numberwithin=section]", r"\section{a}\begin{fact}x\end{fact}", "fact-1.1"),
        (r"\declaretheorem[numbered=no]{fact}", r"\begin{fact}x\end{fact}@", "lemma-1"),
        (
            r"\newtheorem{fact}[equation]{Fact}",
            r"\begin{align}a\\b\notag\\c\end{align}\begin{fact}\end{fact}",
            "fact-3",
        ),
        (r"\newenvironment{boxed}{\begin{lemma}}{\end{lemma}}", r"\begin{boxed}x\end{boxed}@", "lemma-1 lemma-2"),
        ("", r"\begin{restatable}{lemma}{again}x\end{restatable}\again*@", "lemma-1 lemma-2"),
        ("", r"\begin{figure}x\end{figure}\begin{figure*}\caption{a}\end{figure*}", "figure-1"),
        (r"\newif\iflong\longtrue", r"\iflong @\else @@\fi\longfalse\iflong @\fi", "lemma-1"),
        (r"\excludecomment{draft}", r"\begin{draft}@\end{draft}\verb|@|\begin{verbatim}@\end{verbatim}@", "lemma-1"),
        ("", r"@\end{document}@", "lemma-1"),
    ],
)
def test_counters(short, preamble, body, expected):
    assert ids(short(body.replace("@", " " + LEMMA), preamble)) == expected.split()


@pytest.mark.parametrize(
    ("rest", "first", "second"),
    [
        (r"\begin{proof}p\end{proof}\begin{proof}[Another proof]q\end{proof}", [], ["p", "q"]),
        (r"\begin{proof}[Proof of Lemma~1]p\end{proof}\begin{proof}q\end{proof}", ["p"], ["q"]),
        (r"\begin{proof}[Proof, using \Cref{by}]p\end{proof}", [], ["p"]),
        (r"\begin{proof}[Proof of \Cref{by,two}]p\end{proof}", ["p"], ["p"]),
        (r"\section{Proof of Lemma \ref{by}}\begin{proof}p\end{proof}", ["p"], []),
        (r"\section{Other things}\begin{proof}p\end{proof}", [], []),
        (r"\begin{remark}r\end{remark}\begin{proof}p\end{proof}", [], ["p"]),
        (r"\begin{proof}\begin{claim}c\end{claim}\begin{proof}q\end{proof}p\end{proof}", [], ["p"]),
        (r"\begin{proofof}{\ref{by}}p\end{proofof}", ["p"], []),
    ],
)
def test_whose_proof_it_is(short, rest, first, second):
    lemmas = r"\begin{lemma}\label{by}x\end{lemma}\begin{lemma}\label{two}y\end{lemma}"
    found = proofs(short(lemmas + rest, r"\newenvironment{proofof}[1]{\textbf{Proof of #1}}{\qed}"))
    assert (found["lemma-1"], found["lemma-2"]) == (first, second)
