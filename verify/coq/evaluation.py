"""Proofs of formulas without variables, by Coq's own evaluation. Evaluate.v has a lemma for each operation."""

from fractions import Fraction
from functools import cache
from math import lcm

from budget_contracts.classes import supporting_clause
from budget_contracts.exact import Team, subteams
from budget_contracts.instance import Instance
from verify.coq import shapes
from verify.coq.evidence import Cast, Evidence, Fun, Shared
from verify.coq.normal import (
    ZERO,
    applied,
    conjunction,
    foldable,
    formula,
    normal,
    quantity,
    replaced,
    unfolded,
)  # fmt: skip
from verify.coq.stored import UntranslatableError, by_agent
from verify.engines.exact.world import World
from verify.engines.smt import script as smt
from verify.engines.smt import solver
from verify.language import model
from verify.language.terms import TRUE, Sort, Term, abstract, fresh, number, subterms
from verify.language.words import EMPTY, chain, finite, for_all, for_all_teams, if_else, literal_team, member

_BY_ARGUMENTS = """not and or implies iff le lt eq finite neg add mul div min max floor ceil index agent member is
    single union inter minus first subset same"""
_TRUE = "ltac:(vm_compute; reflexivity)"


def evaluated(statement: Term) -> Evidence:
    """Coq rejects this proof if the formula is false."""
    return Cast(("evaluated", _twin(normal(statement)), _TRUE), normal(statement))


def _under(function: Term) -> Evidence:
    var = fresh("x", function.data)
    return Fun((var,), _twin(normal(applied(function, var))))


@cache
def _twin(term: Term) -> Evidence:
    """A proof that some program computes the term. Coq reads the program off the proof."""
    proof = _optimal_value(term) or _operation(term)
    return Shared(term, proof) if term.args else proof


def _optimal_value(term: Term) -> Evidence | None:
    """Which team is optimal is unspecified, but its value is not."""
    optima = (part for part in subterms(term) if part.op == "optimum" and not part.depth and term.sort is Sort.REAL)
    for found in optima:
        on, goal, budget, pool = found.args
        if normal(goal(found, on)) is term:
            team = fresh("X", Sort.TEAM)
            pay, value = (Fun((team,), _twin(normal(part))) for part in (model.p(team, on=on), goal(team, on)))
            return "e_optimum", on, goal, _twin(budget), _twin(pool), pay, value, evaluated(ZERO <= budget)
    return None


def _operation(term: Term) -> Evidence:
    op, args = term.op, term.args
    if op in _BY_ARGUMENTS.split():
        return f"e_{op}", *map(_twin, args)
    match op:
        case "var" | "team" if term.sort in (Sort.AGENT, Sort.TEAM):
            return "eq_refl", term
        case "num":
            return shapes.numeral(term)
        case "infinity":
            return "e_infinity"
        case "bool":
            return "(e_known Logic.I)" if term.data else "(e_refuted (fun never : False => never))"
        case "ite":
            return "e_team_ite" if term.sort is Sort.TEAM else "e_ite", *map(_twin, args)
        case "forall" | "exists":
            return f"e_{op}_{args[1].data.value}", _twin(args[0]), _under(args[1])
        case "sum" | "maximum" | "those":
            return f"e_{op}", _twin(args[0]), _under(args[1])
        case "def":
            return _word(term)
    raise UntranslatableError(f"Coq cannot evaluate {term!r}")


def _word(term: Term) -> Evidence:
    on, *rest = term.args
    if term.data is model.share:
        return "e_share", *term.args, _twin(normal(model.marginal(*rest, on=on))), _twin(normal(model.c(rest[0], on)))
    if term.data is model.g:
        return "e_g", *term.args, _twin(normal(model.p(*rest, on=on))), _twin(normal(model.f(rest[0], on)))
    if term.data is model.valid:
        return "e_as", ("valid_locally", on), _twin(normal(_valid_locally(on)))
    if term.data is model.submodular and (real := shapes.real_valued(on)) is not None:
        return "e_as", ("additive_first", real), ("e_or", _twin(normal(model.additive(on=on))), _twin(unfolded(term)))
    return _xos(on) if term.data is model.xos else _twin(unfolded(term))


def _valid_locally(on: Term) -> Term:
    def fine(team: Term) -> Term:
        value = model.f(team, on)
        return chain(0, value, 1) & for_all(team, lambda i: model.f(team - i, on) <= value)

    everyone = model.agents(on)
    costs = for_all(everyone, lambda i: model.c(i, on) >= 0)
    return conjunction(model.f(EMPTY, on) == 0, costs, for_all_teams(everyone, fine))


def _xos(on: Term) -> Evidence:
    """Python finds a clause for each team, or a cover that rules one out, and Coq checks that."""
    if on.free:
        raise UntranslatableError("Coq cannot evaluate whether an instance with variables is XOS")
    stored: Instance = World({}).value(on)
    team, who = fresh("X", Sort.TEAM), fresh("i", Sort.AGENT)
    if World({}).value(model.additive(on=on)):
        return _xos_by(on, abstract(team, abstract(who, model.f(EMPTY | who, on))))
    value = ZERO
    for members in subteams(stored.agents):
        clause = supporting_clause(stored.reward, members)
        if clause is None:
            return "e_refuted", _not_xos(on, stored, members)
        value = if_else(team == literal_team(members), by_agent(clause, who), value)
    return _xos_by(on, abstract(team, abstract(who, value)))


def _xos_by(on: Term, clauses: Term) -> Evidence:
    def value(team: Term, who: Term) -> Term:
        return applied(applied(clauses, team), who)

    supported = for_all_teams(model.agents(on), lambda team: model.supports(value, team, on))
    return "e_known", ("xos_by", on, normal(clauses), evaluated(conjunction(model.valid(on=on), supported)))


def _cheap_cover(stored: Instance, members: Team) -> dict[Team, Fraction]:
    script = smt.Script()
    weights = {part: smt.Number(script.declare("Real", str)) for part in subteams(members) if part}
    for weight in weights.values():
        script.require(smt.ZERO.at_most(weight))
    for who in members:
        script.require(smt.ONE.at_most(sum((weights[part] for part in weights if who in part), smt.ZERO)))
    price = sum((weight * smt.Number(stored.reward(part)) for part, weight in weights.items()), smt.ZERO)
    script.require(price.less(smt.Number(stored.reward(members))))
    answer = solver.decide(script.text())
    if answer.status != "sat":
        raise UntranslatableError("Coq evaluates whether a reward is XOS only on a valid instance")
    return {part: Fraction(answer.value(weight)) for part, weight in weights.items()}


def _not_xos(on: Term, stored: Instance, members: Team) -> Evidence:
    cover = _cheap_cover(stored, members)
    times = lcm(*(weight.denominator for weight in cover.values()))
    parts = [normal(literal_team(part)) for part, weight in cover.items() for _ in range(int(weight * times))]
    team, count, who = literal_team(members), number(times), fresh("i", Sort.AGENT)
    listed: Evidence = "nil"
    inside, covered, worth = TRUE, ZERO, ZERO
    for part in parts:
        listed, inside = ("cons", part, listed), formula("and", part <= team, inside)
        covered, worth = (
            quantity("add", if_else(member(who, part), 1, 0), covered),
            quantity("add", model.f(part, on), worth),
        )
    each = formula("forall", team, abstract(who, count <= covered))
    cheap = worth < quantity("mul", count, model.f(team, on))
    facts = conjunction(team <= model.agents(on), finite(count), inside, each, cheap)
    return "not_xos", on, normal(team), count, listed, evaluated(facts)


def refolded(statement: Term, proof: Evidence, *, backwards: bool = False) -> Evidence:
    """From a proof of a normal formula to one of it with its constants folded, or backwards."""
    constants = foldable(statement)
    holes = {part: fresh("z", Sort.REAL) for part in constants}
    pattern = replaced(statement, holes) if holes else statement
    values = {hole: constants[part] if backwards else part for part, hole in holes.items()}
    for part, hole in holes.items():
        before, after = (constants[part], part) if backwards else (part, constants[part])
        context = replaced(pattern, {other: value for other, value in values.items() if other is not hole})
        proof, values[hole] = ("transport", Fun((hole,), context), evaluated(before == after), proof), after
    return proof
