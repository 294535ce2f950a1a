"""Passages read well as text and as HTML, and nothing in a source becomes markup."""

import re
import subprocess
import sys

import pytest

from verify.paper.html import html
from verify.paper.plain import plain


@pytest.fixture
def shown(short):
    def shown(text, view=plain):
        paper = short(f"\\begin{{lemma}}{text}\\end{{lemma}}")
        return str(view(paper.statements[0].text, paper)).replace("\u00a0", " ")

    return shown


def test_the_sample_as_text(paper):
    lines = [plain(each, paper) for statement in paper.statements[1:7] for each in (statement.text, *statement.proofs)]
    assert "\n".join(lines).split("\n") == [
        "A heap is a finite set H such that:",
        "   (i) each pebble has a weight, and",
        "  (ii) at most 5% of them are wet, as in a café.",
        "(Halving) If H is a symmetric heap and n ≥ 2, then",
        "    w(H) ≤ 3 ⋅ ⌈n/2⌉. (1)",
        "Run Algorithm 1, which stops in Line 4. By (ii) of Definition 2.1,",
        "    w(H) ≤ 2k",
        "    ≤ n + 1 since k is small. (2)",
        "Sorting a heap",
        "    Input: a heap H",
        "  1 k ← 0",
        "  2 while k < n do",
        "  3   if pebble k is wet then",
        "  4     return k",
        "  5   k ← k + 1",
        "No heap is heavier than Top-w(H).",
        "Combine (1) with Lemma 2.2. [Footnote: See [shore, p. 4].]",
        "(Main) Under the terms of Lemma 2.2, rank H = {1 if n = 1; n/2 otherwise.}",
        "This follows from Lemmas A.1 and A.2.",
        "(a) At low tide.",
        "A beach, with Figure 1a.",
    ]


def test_the_sample_as_html(paper):
    page = "".join(html(each, paper) for statement in paper.statements for each in (statement.text, *statement.proofs))
    assert "<code" not in page
    assert "\\" not in page
    for part in ("<em>heap</em>", "<mfrac>", '<mtable class="tex-align"', '<span class="tex-caps">Top-</span>'):
        assert part in page


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"$\frac{1}{2n} + \frac{a+b}{c} x$", "1/(2n) + ((a + b)/c)x"),
        (r"$\sum_{i=1}^{n} x_{i_1}^2 \le -\sqrt{n+1}$", "∑_{i = 1}^n x_{i_1}^2 ≤ −√(n + 1)"),
        (r"$\arg\max_{x \in \mathbb{R}} f'(x)$", "arg max_{x ∈ ℝ} f′(x)"),
        (r"\[ \begin{array}{cc} a & b \\ c & d \end{array} \]", "    a b\n    c d"),
        (r"\begin{multline*} a + b \\ = c \tag{$*$} \end{multline*}", "    a + b\n    = c (∗)"),
        (r"$$a$$ $b$$c$", "    a\nbc"),
        (r"G\"{o}del's ``first''---{\em only} \S 2", "Gödel’s “first”—only §2"),
        (r"\verb|50% $x| and \url{a%20b}", "50% $x and a%20b"),
        (r"\begin{itemize}\item a \begin{enumerate}\item b\end{enumerate}\end{itemize}", "  • a\n      1. b"),
        (r"see \ref{nowhere}", "see ??"),
    ],
)
def test_notation(shown, latex, text):
    assert shown(latex) == text


def test_algorithmic(short):
    steps = r"\Require $n$ \While{$n > 0$} \State halve \If{odd} \State stop \Else \State go \EndIf \EndWhile"
    paper = short(
        rf"\begin{{algorithm}}\caption{{A}}\begin{{algorithmic}}[1]{steps}\end{{algorithmic}}\end{{algorithm}}"
    )
    assert plain(paper.statements[0].text, paper).split("\n")[1:7] == [
        *("    Require: n", "  1 while n > 0 do", "  2   halve", "  3   if odd then", "  4     stop", "  5   else")
    ]


def test_what_will_not_convert_stays_as_source(shown):
    assert '<code class="tex-source">$a &lt; \\unheardof b$</code> and <span' in shown(
        r"$a < \unheardof b$ and $c$", html
    )


@pytest.mark.parametrize(
    "latex",
    [
        "<script>alert(1)</script>",
        r"$\text{<script>alert(1)</script>} <img src=x>$",
        r"\verb|<script>| \cite{<script>} \begin{<script>}x\end{<script>}",
        r"\href{javascript:alert(1)}{x} $\href{javascript:alert(1)}{x}$ $\style{color:red}{x}\class{a}{x}$",
        r'$\hspace{1em" onclick="x}\color{red" onclick="x}\mkern{"><script>}\big{"><script>}$',
        r"\begin{enumerate}[label=<script>]\item[<script>] a \item b\end{enumerate}",
        "$\\text{&#x3C;script&#x3E;}\\operatorname{&lt;script&gt;}$ \x1b[2J \u202e \x07 $\\operatorname{&#27;}\ue0009$",
    ],
)
def test_no_source_becomes_markup_or_a_control_character(shown, latex):
    for tag, attributes in re.findall(r"</?([^\s>]*)([^>]*)>", shown(latex, html)):
        assert re.fullmatch(r"div|p|span|code|b|ol|li|wbr|math|m(?:i|n|o|text|row|space)", tag)
        assert re.fullmatch(r'(?: (?:class|stretchy|[lr]space|mathvariant|width|m..size)="[\w.-]+")*', attributes)
    assert shown(latex).replace("\n", "").isprintable()


def test_comparing_loads_no_typesetter():
    code = "import sys, verify.paper.reading, verify.paper.fingerprints; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"pylatexenc", "latex2mathml", "markupsafe"} & set(loaded)
