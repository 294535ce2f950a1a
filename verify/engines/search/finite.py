"""The encoding for one n: every team gets its own variables, and quantifiers are written out."""

from collections.abc import Collection, Iterator, Mapping
from copy import copy
from fractions import Fraction
from itertools import combinations

from budget_contracts.exact import Team, subteams
from verify.engines.proof.grounding import definition_law
from verify.engines.smt import script as smt
from verify.engines.smt.encoder import Encoder
from verify.engines.smt.script import Bool, Number
from verify.language.axioms import maximum_law
from verify.language.definitions import Definition, names_agents, plain, unfold, well_defined
from verify.language.model import (
    agents,
    c,
    f,
    is_subadditive,
    optimum_law,
    share,
    splits_subadditively,
    subadditive,
    submodular,
    valid,
    xos,
)
from verify.language.render import text
from verify.language.terms import ClaimError, I, Sort, Term, all_of, apply, fresh, implies, rebuild
from verify.language.words import EMPTY, agent, for_all, for_all_teams, literal_team, member

_MAX_SIZE = 3_000_000
_LITERAL_DEFINITIONS = 3
"""Up to this size a class is encoded by its definition, and past it by an equivalent shorter list of conditions."""


def _optimal(team: Term) -> Term:
    return implies(well_defined(team), plain(all_of(*optimum_law(team))))


class Finite(Encoder):
    """`pinned` gives some terms fixed values, and `free` lists the words whose definitions are left out."""

    def __init__(self, size: int, pinned: Mapping[Term, Term], free: Collection[Definition] = ()) -> None:
        super().__init__(_MAX_SIZE)
        self.size, self.pinned, self._free = size, pinned, frozenset(free)
        self.overflows: list[Bool] = []  # conditions under which {1, …, k} would not fit among the n agents
        self._teams: dict[Term, dict[int, Bool]] = {}

    def with_pins(self, pinned: Mapping[Term, Term]) -> "Finite":
        """An independent copy, with more terms pinned."""
        for term in pinned.keys() - self.pinned.keys():
            if term in self._numbers or term in self._teams:
                raise ClaimError(f"a search cannot fix {term!r}, which is part of a definition")
        twin = copy(self)
        for name in ("unknowns", "overflows", "_numbers", "_formulas", "_teams"):
            setattr(twin, name, getattr(self, name).copy())
        twin.script, twin.pinned = self.script.copy(), pinned
        return twin

    def assume(self, formula: Term) -> None:
        """Assert a plain formula. A class that is assumed needs no certificate for its failure."""
        if formula.op == "and":
            for part in formula.args:
                self.assume(part)
        elif formula.op == "def" and formula not in self._formulas:
            self._formulas[formula] = True
            relaxed = self._free and formula.data is is_subadditive
            meaning = splits_subadditively(formula.args[1], on=formula.args[0]) if relaxed else self._meaning(formula)
            self.assume(plain(meaning))
        elif not self.script.contradictory:
            holds = self.formula(formula)
            # Where {1, …, k} is cut short, the encoding misreads the formula, which must then exclude nothing.
            self.script.require(smt.either(holds, *(self.overflows if names_agents(formula) else ())))

    def assume_pins(self) -> None:
        """A pinned term that is not a variable must really have its value."""
        for term, value in self.pinned.items():
            if term.op == "optimum":
                self.assume(_optimal(term))
            elif term.sort is Sort.TEAM and term.op != "var":
                actual = self._members(term)
                self.script.require(smt.every(smt.iff(actual.get(k, False), k in value.data) for k in range(self.size)))
            elif term.op in ("ceil", "floor"):
                self.script.require(self.rounds_to(term, self.number(value)))
            elif term.op != "var":
                self.script.require(super()._arithmetic(term).equals(self.number(value)))

    def members(self, term: Term) -> dict[int, Bool]:
        """For each agent who may be in the team, the condition that it is."""
        if term not in self._teams:
            found = self._members(self.pinned.get(term, term))
            self._teams[term] = {
                who: self._short_formula(found[who]) for who in sorted(found) if found[who] is not False
            }
            if term.op == "optimum" and term not in self.pinned:
                self.script.require(self.formula(_optimal(term)))
        return self._teams[term]

    def who(self, term: Term) -> int:
        position = self.number(self.pinned.get(term, term).args[0]).top
        if isinstance(position, str):
            raise ClaimError(f"a search needs to know which agent {term!r} is: give its number in `values` or `split`")
        return int(position) - 1

    def _members(self, term: Term) -> dict[int, Bool]:
        args = term.args
        match term.op:
            case "team":
                return dict.fromkeys(term.data, True)
            case "agents":
                return dict.fromkeys(args[0].data.agents if args[0].op == "fixed" else range(self.size), True)
            case "single":
                return {self.who(args[0]): True}
            case "first":
                count = self.number(args[0])
                reach = self.size if isinstance(count.top, str) else int(count.top)
                if isinstance(count.top, str):
                    self.overflows.append(Number(Fraction(self.size)).less(count))
                return {who: Number(Fraction(who + 1)).at_most(count) for who in range(reach)}
            case "those":
                return {who: smt.both(inside, self.formula(body)) for who, inside, body in self._each_agent(term)}
            case "union" | "inter" | "minus" | "ite":
                one, other = self.members(args[-2]), self.members(args[-1])
                pairs = {who: (one.get(who, False), other.get(who, False)) for who in {*one, *other}}
                if term.op == "ite":
                    return {who: smt.choose(self.formula(args[0]), x, y) for who, (x, y) in pairs.items()}
                join = smt.either if term.op == "union" else smt.both
                return {who: join(x, smt.negate(y) if term.op == "minus" else y) for who, (x, y) in pairs.items()}
        pool = self.members(args[3]) if term.op == "optimum" else range(self.size)
        return {who: self.script.declare("Bool", lambda who=who: f"{who + 1} ∈ {text(term)}") for who in pool}  # type: ignore[misc]

    def _each_agent(self, term: Term) -> Iterator[tuple[int, Bool, Term]]:
        for who, inside in self.members(term.args[0]).items():
            yield who, inside, apply(term.args[1], agent(who + 1))

    def _each(self, term: Term) -> Iterator[tuple[Bool, Term]]:
        if term.args[1].data is Sort.AGENT:
            yield from ((inside, body) for _, inside, body in self._each_agent(term))
            return
        group = self.members(term.args[0])
        for team in subteams(group):
            yield smt.every(group[who] for who in sorted(team)), apply(term.args[1], literal_team(team))

    def _arithmetic(self, term: Term) -> Number:
        return super()._arithmetic(self.pinned.get(term, term))

    def _quantity(self, term: Term) -> Number:
        match term.op:
            case "index":
                return Number(Fraction(self.who(term.args[0]) + 1))
            case "sum":
                parts = (self.number(body).when(inside, smt.ZERO) for inside, body in self._each(term))
                return sum(parts, smt.ZERO)
            case "maximum":
                self._numbers[term] = self.unknown(term)
                self.script.require(self.formula(implies(well_defined(term), plain(maximum_law(term)))))
                return self.unknown(term)
        args = [self._settled(arg) for arg in term.args]
        for position, arg in enumerate(args):
            if arg.sort is Sort.TEAM and arg.op != "team":
                return self._by_cases(term, args, position, frozenset(), list(self.members(arg).items()))
        literal = rebuild(term, args)
        return self._literal(term) if literal is term else self.number(literal)

    def _settled(self, arg: Term) -> Term:
        if arg.sort is Sort.AGENT:
            return agent(self.who(arg) + 1)
        if arg.sort is Sort.TEAM and all(inside is True for inside in self.members(arg).values()):
            return literal_team(self.members(arg))
        return rebuild(arg, [arg.args[0], self._settled(arg.args[1])]) if arg.op == "item" else arg

    def _by_cases(
        self, term: Term, args: list[Term], position: int, team: Team, rest: list[tuple[int, Bool]]
    ) -> Number:
        if not rest:
            return self.number(rebuild(term, [*args[:position], literal_team(team), *args[position + 1 :]]))
        (who, inside), *later = rest
        present = self._by_cases(term, args, position, team | {who}, later)
        return (
            present
            if inside is True
            else self._short(present.when(inside, self._by_cases(term, args, position, team, later)))
        )

    def _literal(self, term: Term) -> Number:
        args = term.args
        if term.op in ("f", "c") and args[0].op == "fixed":
            instance = args[0].data
            if term.op == "f" and args[1].data <= instance.agents:
                return Number(instance.reward(args[1].data))
            if term.op == "c" and self.who(args[1]) in instance.agents:
                return Number(instance.costs[self.who(args[1])])
        if term.op == "def" and term.data is not share and term.data not in self._free:
            return self.number(plain(unfold(term)))
        if term.op == "def" and args[0] is not I and share not in self._free:
            return self.number(plain(unfold(term)))
        value = self._numbers[term] = self.unknown(term)
        if term.op == "def" and term.data not in self._free:
            self.script.require(self.formula(plain(definition_law(term))))
        if term.op == "def" and term.data is share:
            usual = valid(on=args[0]) & member(args[1], agents(args[0]))
            self.script.require(smt.implies(self.formula(plain(usual)), smt.ZERO.at_most(value)))
        return value

    def _proposition(self, term: Term) -> Bool:
        args = term.args
        match term.op:
            case "member":
                return self.members(args[1]).get(self.who(args[0]), False)
            case "is":
                return self.who(args[0]) == self.who(args[1])
            case "subset" | "same":
                one, other = map(self.members, args)
                relate = smt.implies if term.op == "subset" else smt.iff
                return smt.every(relate(one.get(who, False), other.get(who, False)) for who in sorted({*one, *other}))
            case "forall":
                return smt.every(smt.implies(inside, self.formula(body)) for inside, body in self._each(term))
            case "exists":
                return smt.some(smt.both(inside, self.formula(body)) for inside, body in self._each(term))
        if term.op != "def":
            raise ClaimError(f"a search cannot encode {term!r}")
        holds = self.formula(plain(self._meaning(term)))
        if term.data is xos:
            self.script.require(smt.either(holds, self._not_xos(args[0])))
        return holds

    def _meaning(self, term: Term) -> Term:
        if self.size <= _LITERAL_DEFINITIONS or term.data not in (valid, submodular, subadditive):
            return unfold(term)
        on = term.args[0]
        pool = self.members(plain(agents(on)))
        if any(inside is not True for inside in pool.values()) or (term.data is subadditive and on is not I):
            return unfold(term)
        value = {team: f(literal_team(team), on) for team in subteams(pool)}
        if term.data is valid:
            rising = (value[team - {who}] <= value[team] for team in value for who in sorted(team))
            costs = (c(agent(who + 1), on) >= 0 for who in pool)
            return all_of(f(EMPTY, on) == 0, value[frozenset(pool)] <= 1, *costs, *rising)
        if term.data is submodular:
            pairs = ((team, x, y) for team in value for x, y in combinations(sorted(team), 2))
            return all_of(*(value[t] + value[t - {x, y}] <= value[t - {x}] + value[t - {y}] for t, x, y in pairs))
        splits = ((team, part) for team in value if team for part in subteams(team - {min(team)}) if part)
        return all_of(*(value[team] <= value[part] + value[team - part] for team, part in splits))

    def _not_xos(self, on: Term) -> Bool:
        """By duality, a reward outside XOS fails to rise from 0, or has a team worth more than a fractional cover."""
        pool = self.members(plain(agents(on)))
        rising = for_all_teams(agents(on), lambda S: for_all(S, lambda i: f(S - i, on) <= f(S, on)))
        options = [smt.negate(self.formula(plain((f(EMPTY, on) == 0) & rising)))]
        weights = {part: fresh("weight in a cover", Sort.REAL) for part in subteams(pool) if part}
        for team in weights:
            parts = [part for part in subteams(team) if part]
            covered = (sum(weights[part] for part in parts if who in part) >= 1 for who in sorted(team))
            cheaper = f(literal_team(team), on) > sum(weights[part] * f(literal_team(part), on) for part in parts)
            cover = self.formula(plain(all_of(*(weights[part] >= 0 for part in parts), *covered, cheaper)))
            options.append(smt.both(cover, *(pool[who] for who in sorted(team))))
        return smt.some(options)
