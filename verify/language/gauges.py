"""How near an instance comes to a claim's bound: a ratio, and the most that the claim allows it."""

from collections.abc import Iterator
from dataclasses import dataclass

from verify.language.claim import Claim
from verify.language.definitions import unfold
from verify.language.terms import NUMERIC, TRUE, Term, lift, number, subterms


@dataclass(frozen=True, eq=False)
class Gauge:
    """The ratio means something only `where` this holds."""

    ratio: Term
    bound: Term
    where: Term = TRUE


def conditions(*formulas: Term) -> Iterator[Term]:
    """The conjuncts, looking through names and inline words."""
    for formula in formulas:
        if formula.op in ("and", "named"):
            yield from conditions(*formula.args)
        elif formula.op == "def" and not formula.data.opaque:
            yield from conditions(unfold(formula))
        else:
            yield formula


def _is_parameter(term: Term) -> bool:
    return all(var.sort in NUMERIC for var in term.free)


def _factored(side: Term) -> tuple[Term, Term]:
    """As a factor that does not depend on the instance, times the rest."""
    if side.op == "div" and _is_parameter(side.args[1]):
        factor, rest = _factored(side.args[0])
        return factor / side.args[1], rest
    for factor, rest in (side.args, side.args[::-1]) if side.op == "mul" else ():
        if _is_parameter(factor) and not _is_parameter(rest):
            inner, rest = _factored(rest)
            return factor if inner is number(1) else factor * inner, rest
    return number(1), side


def _gauges(formula: Term) -> Iterator[tuple[tuple[bool, bool], Gauge]]:
    """Each with its rank: a comparison with a named constant says most, and then one with a factor."""
    for part in conditions(formula):
        if part.op == "implies":
            for rank, inner in _gauges(part.args[1]):
                yield rank, Gauge(inner.ratio, inner.bound, part.args[0] & inner.where)
        elif part.op in ("le", "lt", "ge", "gt"):
            low, high = part.args if part.op in ("le", "lt") else part.args[::-1]
            named = any(term.op == "const" for term in subterms(part))
            (below, top), (above, bottom) = _factored(low), _factored(high)
            if low is number(0):
                yield (False, False), Gauge(-high, low)
            elif _is_parameter(high):
                yield (named, False), Gauge(low, high)
            else:
                bound = above if below is number(1) else above / below
                yield (named, bound is not number(1)), Gauge(top / bottom, bound, (bottom > 0) & (below > 0))


def gauge_of(claim: Claim) -> Gauge | None:
    """The ratio that the claim's fuzzing names, or else one read off its conclusion."""
    for plan in claim.fuzzes:
        if plan.ratio:
            return Gauge(*map(lift, plan.ratio))
    found = list(_gauges(claim.statement.conclusion))
    return max(reversed(found), key=lambda entry: entry[0])[1] if found else None
