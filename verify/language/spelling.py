"""How names, phrases and signs are spelt in LaTeX."""

import re

CLAUSE_BREAK, BREAK = r"\goodbreak ", r"\allowbreak "
"""Where a formula may wrap: by preference between clauses, and otherwise after a sign."""

_COMMANDS = r"""
    ≤\le ≥\ge ≠\ne ∈\in ∉\notin ⊆\subseteq ⊈\nsubseteq ⇔\Leftrightarrow ⇒\Rightarrow ∀\forall ∃\exists ↦\mapsto
    ∪\cup ∩\cap ∖\setminus ∅\varnothing ·\cdot ∞\infty …\ldots ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⟨\langle ⟩\rangle
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon θ\theta λ\lambda μ\mu ρ\rho σ\sigma τ\tau φ\varphi ψ\psi
    Λ\Lambda Σ\Sigma
"""
_SIGNS = str.maketrans({"−": "-"} | {entry[0]: f"{entry[1:]} " for entry in _COMMANDS.split()})
_SPECIAL = {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", " ": r"\ "} | {
    sign: f"\\{sign}" for sign in "{}#%&$_"
}
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ", "0123456789ijkn")
_WORD = r"(?:[A-Za-z]{2}[A-Za-z-]*|a(?= [a-z]{2}))"
_TOKEN = re.compile(
    rf"(?P<slot>_?\{{\d\}}|, | [=+−∈] )|(?P<phrase> ?-?{_WORD}(?: (?:{_WORD}|a(?= )))* ?)"
    r"|_(?P<index>[^\W_]+(?:_[^\W_]+)*)|(?P<lowered>[₀-₉ᵢⱼₖₙ]+)|(?P<raised>[*′″]+)|(?P<other>.)",
    re.DOTALL,
)


def _token(match: re.Match[str]) -> str:
    found = match[match.lastgroup or 0]
    match match.lastgroup:
        case "phrase":
            return rf"\text{{{found}}}" + BREAK * found.endswith(" ")
        case "index":
            return f"_{{{_index(found)}}}"
        case "lowered":
            return f"_{{{_index(found.translate(_SUBSCRIPTS))}}}"
        case "raised":
            return "^{" + found.replace("″", "′′").replace("′", r"\prime ").replace("*", r"\ast ") + "}"
    return _SPECIAL.get(found, found)


def _index(index: str) -> str:
    """The space keeps a digit from being read as a placeholder."""
    return f"{index} " if index.isdecimal() else ",".join(map(words, index.split("_")))


def words(text: str) -> str:
    """Set runs of letters upright, and leave single letters and placeholders such as {0} as mathematics."""
    return _TOKEN.sub(_token, text)


def signs(formula: str) -> str:
    return formula.translate(_SIGNS)
