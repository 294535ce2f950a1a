"""What the shape of a normal term shows: that it is whole, real, never ∞ or never −∞. Each answer is a proof."""

from functools import cache
from typing import Literal

from verify.coq.evidence import Domain, Evidence, Fun, Given, Shared
from verify.coq.normal import ZERO, applied, formula, normal
from verify.coq.printer import word
from verify.language import model
from verify.language.terms import Sort, Term, fresh

Quality = Literal["integer", "real", "not_high", "not_low"]
_COQ: dict[Quality, str] = {
    "integer": "integer",
    "real": "real",
    "not_high": "real_or_minus_infinity",
    "not_low": "real_or_infinity",
}


def high(term: Term) -> Term:
    return word("high", term)


def low(term: Term) -> Term:
    return word("low", term)


def declared(var: Term) -> Quality | None:
    """What a variable's values are. None if they may be either infinity."""
    if var.sort is Sort.INT:
        return "integer"
    return (
        None
        if var.data.above and var.data.below
        else "not_low"
        if var.data.above
        else "not_high"
        if var.data.below
        else "real"
    )


def claim_that(quality: Quality, term: Term) -> Term:
    return formula("finite", term) if quality == "real" else word(_COQ[quality], term)


def domain(var: Term) -> Term | None:
    """The hypothesis that goes with a variable, if it needs one."""
    quality = declared(var)
    if var.sort is Sort.INSTANCE:
        return word("real_valued", var)
    if quality is None or var.sort in (Sort.AGENT, Sort.TEAM, Sort.BOOL):
        return None
    lifted = {Sort.WEIGHTS: "weights_are", Sort.OBJECTIVE: "values_are", Sort.FAMILY: "all_values_are"}
    return word(f"{lifted[var.sort]} {_COQ[quality]}", var) if var.sort in lifted else claim_that(quality, var)


def demand(condition: Term) -> Quality | None:
    """The quality that a formula made by `domain` asks for."""
    name = "real" if condition.op == "finite" else condition.data.split()[-1] if condition.op == "coq" else ""
    return next((quality for quality, spelt in _COQ.items() if spelt == name), None)


def _weakened(have: Quality | None, want: Quality, term: Term, proof: Evidence) -> Evidence | None:
    if have == want:
        return proof
    if have == "integer":
        return _weakened("real", want, term, ("@integer_real", term, proof))
    return (f"@real_{want}", term, proof) if have == "real" and want != "integer" else None


def _all(head: Evidence, *proofs: Evidence | None) -> Evidence | None:
    found = [proof for proof in proofs if proof is not None]
    return (head, *found) if len(found) == len(proofs) else None


def _everywhere(quality: Quality, function: Term) -> Evidence | None:
    """A proof for each agent or team."""
    var = fresh("x", function.data)
    proof = shows(quality, applied(function, var))
    return None if proof is None else Fun((var,), proof)


@cache
def real_valued(on: Term) -> Evidence | None:
    if on.op == "var":
        return Domain(on)
    proof = _all(("@real_instance", *on.args), *(_everywhere("real", function) for function in on.args[1:]))
    return None if proof is None else Shared(on, proof)


def _of_variable(quality: Quality, term: Term) -> Evidence | None:
    """A variable, or one applied to its arguments."""
    head = term
    arguments: list[Term] = []
    while head.op != "var":
        head, *more = head.args
        arguments = more + arguments
    instances = [real_valued(argument) for argument in arguments if argument.sort is Sort.INSTANCE]
    proof = _all((Domain(head), *arguments), *instances)
    return None if proof is None else _weakened(declared(head), quality, term, proof)


def _scaled(quality: Quality, term: Term) -> Evidence | None:
    for side, (scale, rest) in enumerate((term.args, term.args[::-1]), 1):
        if scale.op == "num" and scale.data >= 0:
            sign = ("evaluated", ("e_le", "(e_integer 0)", numeral(scale)), "eq_refl")
            both = _all(f"{quality}_scaled", shows("real", scale), sign, shows(quality, rest))
            return _all(f"proj{side}", both)
    return None


def numeral(term: Term) -> Evidence:
    """That the evaluator computes a number."""
    top, bottom = abs(term.data.numerator), term.data.denominator
    size = f"(e_integer {top})" if bottom == 1 else f"(e_fraction {top} {bottom})"
    return ("e_neg", size) if term.data < 0 else size


def _directly(quality: Quality, term: Term) -> Evidence | None:
    op, args, name = term.op, term.args, _COQ[quality]
    signed = quality in ("not_high", "not_low")
    match op:
        case "var" | "weight" | "value":
            return _of_variable(quality, term)
        case "num" if term.data < 0:
            return _all(f"@{quality}_neg", -term, shows(quality, -term)) if not signed else None
        case "num" if term.data.denominator == 1:
            return f"(integer_numeral {term.data})" if quality == "integer" else None
        case "num" if quality == "real":
            return f"(real_fraction {term.data.numerator} {term.data.denominator})"
        case "floor" | "ceil" | "index" if quality == "integer":
            return f"integer_{op}", args[0]
        case "infinity" if quality == "not_low":
            return "not_low_infinity"
        case "f" | "c" if quality == "real":
            return _all((f"@real_{op}", *args), real_valued(args[0])) if args[0].op == "var" else None
        case "clause" | "sqrt" if quality == "real":
            return f"real_{op}", *args
        case "def" if (term.data, quality) in ((model.share, "not_low"), (model.g, "not_high")):
            return _all("@not_low_share" if term.data is model.share else "@not_high_g", *args, real_valued(args[0]))
        case "neg":
            opposite: Quality = "not_low" if quality == "not_high" else "not_high" if quality == "not_low" else quality
            return _all(f"@{quality}_neg", *args, shows(opposite, args[0]))
        case "mul" if signed:
            return _scaled(quality, term)
        case "add" | "mul":
            return _all(f"@{quality}_{op}", *args, *(shows(quality, arg) for arg in args))
        case "div" if quality != "integer":
            return _all(f"@{quality}_div", *args, shows(quality, args[0]))
        case "min" | "max" if (op, quality) in (("min", "not_high"), ("max", "not_low")):
            sides = (
                _all(side, shows(quality, arg)) for side, arg in zip(("or_introl", "or_intror"), args, strict=True)
            )
            return _all((f"{quality}_{op}", *args), next((side for side in sides if side is not None), None))
        case "min" | "max" | "ite":
            return _all((f"@shape_{op}", name, *args), *(shows(quality, arg) for arg in args[-2:]))
        case "sum":
            return _all(f"@{quality}_sum", *args, _everywhere(quality, args[1]))
        case "maximum":
            return _all(("@shape_maximum", name, *args), shows(quality, ZERO), _everywhere(quality, args[1]))
    return None


@cache
def shows(quality: Quality, term: Term) -> Evidence | None:
    stronger: Quality | None = None if quality == "integer" else "integer" if quality == "real" else "real"
    proof = shows(stronger, term) if stronger else None
    proof = _directly(quality, term) if proof is None else _weakened(stronger, quality, term, proof)
    return Shared(term, proof) if isinstance(proof, tuple) else proof


def pointwise(function: Term) -> tuple[tuple[Term | Given, ...], Term]:
    """Arbitrary arguments for weights, an objective or a list of them, and the value there."""
    binders: list[Term | Given] = []
    if function.sort in (Sort.WEIGHTS, Sort.FAMILY):
        binders.append(who := fresh("i", Sort.AGENT))
        function = function(who)
    if function.sort is Sort.OBJECTIVE:
        on, team = fresh("J", Sort.INSTANCE), fresh("X", Sort.TEAM)
        binders += [on, team, Given(Domain(on), word("real_valued", on))]
        function = function(team, on)
    return tuple(binders), normal(function)
