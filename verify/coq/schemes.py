"""The engine's schemes of axioms, such as `termwise`, as instances of lemmas in Coq."""

from verify.coq.evidence import Evidence, Fun, Given
from verify.coq.normal import (
    ONE,
    ZERO,
    applied,
    conditional,
    conjunction,
    disjunction,
    for_each,
    formula,
    normal,
    quantity,
    unfolded,
)  # fmt: skip
from verify.coq.stored import UntranslatableError
from verify.language import axioms, model
from verify.language.plans import Fact
from verify.language.terms import INFINITY, TRUE, Sort, Term, abstract, fresh, subterms
from verify.language.words import EMPTY, finite, member, within

_Spread = tuple[Term, Term, Term, Evidence]
"""Under a guard, a combination of sums is the sum of a term over everyone. The last part proves it."""


def _spread(sums: list[tuple[Term, Term]], everyone: Term, j: Term) -> _Spread:
    if not sums:
        return TRUE, ZERO, ZERO, ("spread_zero", everyone)
    if len(sums) > 1:
        (g, a, u, one), (h, b, v, other) = _spread(sums[:-1], everyone, j), _spread(sums[-1:], everyone, j)
        return formula("and", g, h), quantity("add", a, b), quantity("add", u, v), ("spread_add", one, other)
    scale, total = map(normal, sums[0])
    group, function = total.args
    part = applied(function, j)
    if scale is ONE:
        return (
            group <= everyone,
            total,
            quantity("ite", member(j, group), part, ZERO),
            ("spread_sum", everyone, *total.args),
        )
    guard = conjunction(group <= everyone, finite(scale), for_each(group, j, -INFINITY < part))
    each = quantity("ite", member(j, group), quantity("mul", scale, part), ZERO)
    return guard, quantity("mul", scale, total), each, ("spread_scaled", everyone, scale, *total.args)


def _termwise(comparison: Term) -> tuple[Term, Evidence]:
    sides: tuple[list[tuple[Term, Term]], ...] = ([], [])
    for side, sums in zip(comparison.args, sides, strict=True):
        axioms._linear(side, ONE, sums, [])
    everyone, j = EMPTY, fresh("j", Sort.AGENT)
    for group in dict.fromkeys(normal(total.args[0]) for sums in sides for _, total in sums):
        everyone = group if everyone is EMPTY else everyone | group
    (g, a, u, one), (h, b, v, other) = (_spread(sums, everyone, j) for sums in sides)
    needed = [for_each(everyone, j, u == v if comparison.op == "eq" else u <= v)]
    if comparison.op == "lt":
        strictly = conjunction(everyone != EMPTY, for_each(everyone, j, u < v))
        needed += [disjunction(for_each(everyone, j, u < v, "exists"), strictly), finite(a)]
    return conditional(conjunction(g, h, *needed), formula(comparison.op, a, b)), (
        f"termwise_{comparison.op}",
        one,
        other,
    )


def _xos_by(statement: Term) -> Evidence:
    team = fresh("X", Sort.TEAM)
    supported = normal(applied(statement.args[0].args[1].args[1], team))
    values = supported.args[1].args[0].args[0].args[1]
    return "xos_by", normal(statement.args[1].args[0]), abstract(team, values)


def follows(have: Term, proof: Evidence, want: Term, depth: int = 0) -> Evidence | None:
    """A proof of what `at` narrows a normal formula to, by the shapes alone."""
    name = f"given{depth}"
    if want is have or want is TRUE:
        return proof if want is have else "Logic.I"
    if want.op == "and":
        one, other = (follows(have, proof, part, depth) for part in want.args)
        return None if one is None or other is None else ("conj", one, other)
    if have.op == "def":
        return follows(
            unfolded(have), ("proj1", ("xos_law", *have.args), proof) if have.data is model.xos else proof, want, depth
        )
    if have.op == "and":
        found = (follows(part, (f"proj{k}", proof), want, depth) for k, part in enumerate(have.args, 1))
        return next((part for part in found if part is not None), None)
    if want.op != "implies":
        return None
    premise, inner = want.args[0], None
    if have.op == "implies" and have.args[0] is premise:
        inner = follows(have.args[1], (proof, name), want.args[1], depth + 1)
    elif have.op == "forall" and premise.op in ("member", "subset"):
        value = premise.args[0]
        if value.sort is have.args[1].data and premise is within(value, have.args[0]):
            inner = follows(normal(applied(have.args[1], value)), (proof, value, name), want.args[1], depth + 1)
    return None if inner is None else Fun((Given(name, premise),), inner)


def instance_of(fact: Fact) -> tuple[Term, Evidence | None]:
    """A formula that serves as the fact does, with its proof. Pure logic may have none, and is then grounded."""
    statement = fact.formula
    if fact.axiom is None:
        core = normal(statement)
        inner = follows(core.args[0], "whole", core.args[1]) if core.op == "implies" else None
        return core, None if inner is None else Fun((Given("whole", core.args[0]),), inner)
    if fact.axiom == axioms.xos_clauses.id:
        return statement, _xos_by(statement)
    if fact.axiom == axioms.finite_sums.id:
        if statement.op == "iff":
            return statement, ("sum_real_law", *normal(statement.args[0].args[0]).args)
        return _termwise(statement.args[1])
    for part in (part for part in subterms(statement) if part.op in ("maximum", "optimum") and not part.depth):
        if axioms.definition_of(part).formula is statement:
            args = normal(part).args
            if part.op == "maximum":
                return statement, ("maximum_law", *args)
            proof = Fun((Given("h", ZERO <= args[2]),), ("proj2", ("optimum_law", *args, "h")))
            return conditional(ZERO <= args[2], model.optimum_law(part)[1].args[1]), proof
    raise UntranslatableError(f"no lemma in Coq gives {statement!r}")
