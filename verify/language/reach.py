"""Where a statement reads its instance, weights and objectives.

A variable of these sorts has a value for every agent or team, also outside the instance. What replaces it needs to be
right only inside, provided that the statement looks nowhere else.
"""

from collections.abc import Collection, Iterable

from verify.language.definitions import infinities, is_real_valued, plain, unfold
from verify.language.model import A
from verify.language.terms import I, Sort, Term, apply, fresh

FUNCTIONS = (Sort.WEIGHTS, Sort.OBJECTIVE, Sort.INSTANCE)
_GROUPS = (Sort.TEAM, Sort.AGENT)


def inside(term: Term, known: Collection[Term]) -> bool:
    """Whether the shape of a plain team or agent shows it to lie within A, as the `known` variables do."""
    match term.op:
        case "union" | "ite":
            return all(inside(arg, known) for arg in term.args[-2:])
        case "inter":
            return any(inside(arg, known) for arg in term.args)
        case "minus" | "single" | "those":
            return inside(term.args[0], known)
        case "optimum":
            return inside(term.args[3], known)
        case "team":
            return not term.data
    return term is A or term in set(known)


def _stays(term: Term, var: Term, known: frozenset[Term]) -> bool:
    if var not in term.free or term is var:
        return True
    args = term.args
    if term.op == "def" and term.data.exact is None:
        return _stays(plain(unfold(term)), var, known)
    if term.op in ("forall", "exists", "sum", "maximum", "those", "instance"):
        bound = [fresh("x", function.data) for function in args[1:]]
        inner = known | frozenset(bound if inside(args[0], known) else ())
        bodies = (plain(apply(function, x)) for function, x in zip(args[1:], bound, strict=True))
        return _stays(args[0], var, known) and all(_stays(body, var, inner) for body in bodies)
    if term.op == "lambda":
        # What has not been applied by now is an argument of a word, which reads it within its instance.
        x = I if term.data is Sort.INSTANCE else fresh("x", term.data)
        return _stays(plain(apply(term, x)), var, known | {x})
    if any(var in arg.free for arg in args if arg.sort in FUNCTIONS):
        # A word reads its objective or its weights on the teams of its own instance.
        applied = any(var in arg.free for arg in args if arg.sort in (Sort.WEIGHTS, Sort.OBJECTIVE))
        elsewhere = applied and any(arg.sort is Sort.INSTANCE and arg is not I for arg in args)
        if elsewhere or not all(inside(arg, known) for arg in args if arg.sort in _GROUPS):
            return False
    return all(_stays(arg, var, known) for arg in args)


def confined(var: Term, formulas: Iterable[Term], known: Iterable[Term]) -> bool:
    """Whether the formulas read the variable only within A."""
    within = frozenset(known)
    return all(_stays(plain(formula), var, within) for formula in formulas)


def keeps_domain(var: Term, value: Term) -> bool:
    """Whether the value's shape shows that it avoids the variable's forbidden infinities, outside the instance too."""
    if var.sort is Sort.INSTANCE:
        return is_real_valued(plain(value))
    above, below = infinities(plain(value))
    return not (above and not var.data.above) and not (below and not var.data.below)
