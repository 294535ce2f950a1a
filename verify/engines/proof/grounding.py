"""The encoding for every n: a step becomes a quantifier-free problem about its named quantities.

Each quantity, such as f(S), becomes one solver variable. A universal statement is used at the teams and agents
that the step mentions, and an existential one gets a fresh witness. That loses no soundness: any instance that
breaks the step, of any size, gives values that satisfy the problem. So `unsat` proves the step.
"""

from collections import deque
from collections.abc import Collection, Iterator
from functools import cache
from itertools import combinations
from typing import Any

from verify.engines.smt import script as smt
from verify.engines.smt.encoder import Encoder
from verify.engines.smt.script import Bool, Number
from verify.language.axioms import automatic, numbering
from verify.language.definitions import Definition, plain, unfold, well_defined
from verify.language.render import text
from verify.language.terms import TRUE, Sort, Term, all_of, apply, fresh, implies, subterms
from verify.language.words import agent, member, within

_SET_RELATIONS = ("subset", "same")
_BACKGROUND = 2
"""Terms are used to instantiate only near the step itself: teams at generation 0, agents up to generation 1."""
_MAX_SIZE = 2_000_000


@cache
def mentioned(term: Term) -> tuple[Term, ...]:
    """The teams and agents in a term, apart from those that only describe an instance or an objective."""
    if term.sort in (Sort.INSTANCE, Sort.OBJECTIVE):
        return ()
    own: tuple[Term, ...] = (term,) if term.sort in (Sort.TEAM, Sort.AGENT) and not term.depth else ()
    if term.op == "team":
        own += tuple(agent(k + 1) for k in sorted(term.data))
    return tuple(dict.fromkeys((*own, *(part for arg in term.args for part in mentioned(arg)))))


@cache
def shape_of(term: Term) -> tuple[Any, tuple[Term, ...]]:
    """A quantity as a function symbol applied to teams and agents."""
    found: list[Term] = []

    def visit(node: Term) -> Any:
        if not node.depth and node.sort in (Sort.TEAM, Sort.AGENT):
            found.append(node)
            return node.sort
        if not node.args or (not node.depth and node.sort in (Sort.INSTANCE, Sort.OBJECTIVE)):
            return id(node)
        return (node.op, node.data, *map(visit, node.args))

    return visit(term), tuple(found)


@cache
def pairs_of_teams(premise: Term) -> tuple[Term, ...]:
    """Its conjuncts that are about all pairs of teams. Used at every pair that a step mentions, they swamp it."""
    if premise.op == "and":
        return tuple(found for part in premise.args for found in pairs_of_teams(part))
    over_teams = [part for part in subterms(premise) if part.op == "forall" and part.args[1].data is Sort.TEAM]
    return (premise,) if len(over_teams) > 1 and over_teams[0] is premise else ()


@cache
def _laws(term: Term) -> tuple[Term, ...]:
    return tuple(map(plain, automatic(term)))


@cache
def _instance(quantifier: Term, value: Term) -> Term:
    inside, body = within(value, quantifier.args[0]), apply(quantifier.args[1], value)
    return implies(inside, body) if quantifier.op == "forall" else inside & body


@cache
def _defined_at(binder: Term, value: Term) -> Term:
    """Where a divisor depends on the bound variable and is not positive, the cleared formula may differ between two
    names for one agent. It must then say nothing."""
    varying = any(part.op == "div" and part.args[1].depth for part in subterms(binder.args[1]))
    return implies(within(value, binder.args[0]), well_defined(apply(binder.args[1], value))) if varying else TRUE


@cache
def _witness(term: Term) -> Term:
    domain = Sort.AGENT if term.op in _SET_RELATIONS else term.args[1].data
    return fresh("some agent" if domain is Sort.AGENT else "some team", domain)


class Grounding(Encoder):
    """With `thorough`, any two teams may turn out equal; without it, only those that the step compares.

    The `idle` universal statements are used at no team.
    """

    def __init__(
        self, unfolded: Collection[Definition | Term], thorough: bool, idle: Collection[Term] = (), room: int = 0
    ) -> None:
        super().__init__(room or _MAX_SIZE)
        self._idle = frozenset(idle)
        self._unfolded, self._thorough = frozenset(unfolded), thorough
        self._queue: deque[tuple[Term, Term, int]] = deque()
        self._generation = 0
        self._in_goal = False
        self._known: dict[Term, int] = {}
        self._marked: dict[tuple[Term, bool], int] = {}
        self._universals: list[tuple[Term, int]] = []
        self._relations: list[Term] = []
        self._probes: dict[Term, None] = {}
        self._flags: dict[Term, str] = {}
        self._members: dict[tuple[Term, Term], Bool] = {}
        self._bases: dict[Term, dict[Term, Bool]] = {}
        self._agents: dict[Term, Number] = {}
        self._compared: set[frozenset[Term]] = set()
        self._numbered = False

    def entailment(self, premises: Collection[Term], goal: Term) -> smt.Script:
        """A problem that is unsatisfiable only if the plain premises entail the plain goal."""
        parts = list(subterms(goal, *premises))
        self._numbered = any(
            part.op in ("first", "agent", "index") or (part.op == "team" and part.data) for part in parts
        )
        self._in_goal = True
        self._add(~goal, 0)
        self._drain()
        self._in_goal = False
        for premise in premises:
            self._add(premise, 0)
        if self._numbered:
            self._add(plain(numbering.statement.conclusion.args[0]), _BACKGROUND)
        used: set[tuple[Term, Term]] = set()
        self._add(TRUE, 0)
        while self._queue:
            self._drain()
            for quantifier, generation in list(self._universals):
                for value, age in list(self._candidates(quantifier.args[1].data)):
                    if (quantifier, value) not in used:
                        used.add((quantifier, value))
                        self._use(quantifier, value, max(generation, age) + 1)
        self._close()
        return self.script

    def _candidates(self, sort: Sort) -> Iterator[tuple[Term, int]]:
        oldest = 1 if sort is Sort.AGENT else 0
        return ((term, age) for term, age in self._known.items() if term.sort is sort and age <= oldest)

    def _use(self, quantifier: Term, value: Term, generation: int) -> None:
        if quantifier.op == "those":
            law = member(value, quantifier) == (member(value, quantifier.args[0]) & apply(quantifier.args[1], value))
            self._add(implies(_defined_at(quantifier, value), law), generation)
        else:
            self._link(quantifier, _instance(quantifier, value), quantifier.op == "forall", generation)

    def _add(self, formula: Term, generation: int) -> None:
        self._queue.append((TRUE, formula, generation))

    def _link(self, term: Term, meaning: Term, positive: bool, generation: int) -> None:
        """Assumed, the term implies its meaning; owed, it follows from it."""
        self._queue.append((term, meaning, generation) if positive else (~term, ~meaning, generation))

    def _drain(self) -> None:
        while self._queue:
            guard, term, self._generation = self._queue.popleft()
            self._note(term)
            self.script.require(smt.implies(self.formula(guard), self.formula(term)))

    def _note(self, term: Term) -> None:
        for part in mentioned(term):
            if part not in self._known:
                if part.op == "those":
                    self._universals.append((part, 0))
                self._queue.extend((TRUE, law, _BACKGROUND) for law in _laws(part))
            self._known[part] = min(self._known.get(part, _BACKGROUND), self._generation)
        self._mark(term, True)

    def _mark(self, term: Term, positive: bool) -> None:
        """Record whether each quantifier is assumed or owed, which decides between instances and a witness."""
        if self._marked.get((term, positive), self._generation + 1) <= self._generation:
            return
        self._marked[term, positive] = self._generation
        match term.op:
            case "and" | "or" | "not" | "implies":
                for position, arg in enumerate(term.args):
                    self._mark(arg, positive != (term.op == "not" or (term.op == "implies" and position == 0)))
            case "iff":
                for arg in term.args:
                    self._mark(arg, True)
                    self._mark(arg, False)
            case "forall" | "exists" if positive == (term.op == "forall"):
                self._universals += [(term, self._generation)] * (term not in self._idle)
            case "forall" | "exists":
                case, defined = _instance(term, _witness(term)), _defined_at(term, _witness(term))
                self._link(
                    term, implies(defined, case) if positive else all_of(defined, case), positive, self._generation
                )
            case "subset" | "same":
                self._relate(term, positive)
            case "def" if term in self._unfolded or term.data in self._unfolded:
                body, defined = plain(unfold(term)), well_defined(term)
                self._link(term, implies(defined, body) if positive else defined & body, positive, self._generation)

    def _relate(self, term: Term, positive: bool) -> None:
        if term.op == "same":
            self._compared.add(frozenset(term.args))
        if positive:
            self._relations.append(term)
            return
        probe = _witness(term)
        self._probes[probe] = None
        if self._in_goal or (self._thorough and self._generation == 0):
            self._known[probe] = min(self._known.get(probe, _BACKGROUND), self._generation)
        self.script.require(smt.either(self.formula(term), smt.negate(self._holds_at(term, probe))))

    def _holds_at(self, relation: Term, who: Term) -> Bool:
        one, other = (self._member(who, team) for team in relation.args)
        return smt.implies(one, other) if relation.op == "subset" else smt.iff(one, other)

    def _condition(self, term: Term) -> Bool:
        self._mark(term, True)
        self._mark(term, False)
        return self.formula(term)

    def _quantity(self, term: Term) -> Number:
        if term.op == "index":
            return self._agent(term.args[0])
        self._queue.extend((TRUE, law, _BACKGROUND) for law in _laws(term))
        if term.op == "def" and (term in self._unfolded or term.data in self._unfolded):
            self._add(implies(well_defined(term), definition_law(term)), self._generation)
        return self.unknown(term)

    def _proposition(self, term: Term) -> Bool:
        if term.op == "member":
            return self._member(*term.args)
        if term.op == "is":
            return self._agent(term.args[0]).equals(self._agent(term.args[1]))
        if term.op in _SET_RELATIONS and term.args[0] is term.args[1]:
            return True
        self._flags[term] = self.script.declare("Bool", lambda: text(term))
        return self._flags[term]

    def _agent(self, who: Term) -> Number:
        if who.op == "agent":
            return self.number(who.args[0])
        if who not in self._agents:
            self._agents[who] = Number(self.script.declare("Int" if self._numbered else "Real", lambda: text(who)))
        return self._agents[who]

    def _member(self, who: Term, team: Term) -> Bool:
        if (who, team) not in self._members:
            self._spend()
            self._members[who, team] = self._short_formula(self._membership(who, team))
        return self._members[who, team]

    def _membership(self, who: Term, team: Term) -> Bool:
        args = team.args
        match team.op:
            case "union":
                return smt.either(self._member(who, args[0]), self._member(who, args[1]))
            case "inter":
                return smt.both(self._member(who, args[0]), self._member(who, args[1]))
            case "minus":
                return smt.both(self._member(who, args[0]), smt.negate(self._member(who, args[1])))
            case "single":
                return self._agent(who).equals(self._agent(args[0]))
            case "team":
                return smt.some(self._agent(who).equals(self._agent(agent(k + 1))) for k in sorted(team.data))
            case "first":
                self._separate(self._agent(who), self.number(args[0]))
                return smt.both(smt.ONE.at_most(self._agent(who)), self._agent(who).at_most(self.number(args[0])))
            case "ite":
                return smt.choose(self._condition(args[0]), self._member(who, args[1]), self._member(who, args[2]))
        flag = self.script.declare("Bool", lambda: text(member(who, team)))
        self._bases.setdefault(team, {})[who] = flag
        return smt.both(flag, self._member(who, args[0])) if team.op == "those" else flag

    def _close(self) -> None:
        """Equal arguments give equal quantities, set relations hold at every agent, and equal agents are alike."""
        self._generation = _BACKGROUND
        groups: dict[Any, list[Term]] = {}
        for term in (*self.unknowns, *(flag for flag in self._flags if flag.op == "def")):
            if term.args:
                groups.setdefault(shape_of(term)[0], []).append(term)
        for group in groups.values():
            for one, other in combinations(group, 2):
                self._spend()
                pairs = [(x, y) for x, y in zip(shape_of(one)[1], shape_of(other)[1], strict=True) if x is not y]
                if self._thorough or all(x.sort is Sort.AGENT or frozenset((x, y)) in self._compared for x, y in pairs):
                    equal = [y == x if (y == x) in self._flags else x == y for x, y in pairs]
                    for equality in equal:
                        self._mark(equality, False)
                    self.script.require(smt.implies(smt.every(map(self.formula, equal)), self.formula(one == other)))
        named = [term for term in self._known if term.sort is Sort.AGENT]
        everyone = list(dict.fromkeys((*named, *self._probes)))
        for relation in list(self._relations):
            self.allowance -= len(everyone)
            self.script.require(
                smt.implies(self.formula(relation), smt.every(self._holds_at(relation, who) for who in everyone))
            )
        singled = {team.args[0] for team in self._known if team.op == "single"}
        for flags in self._bases.values():
            for one, other in combinations(list(flags), 2):
                self._spend()
                ends = [who in self._probes and who not in self._known for who in (one, other)]
                if not any(ends) or (not all(ends) and (self._numbered or not singled.isdisjoint((one, other)))):
                    self.script.require(smt.implies(self._proposition(one == other), smt.iff(flags[one], flags[other])))


def definition_law(use: Term) -> Term:
    """`use` equals its body, stated case by case so that each division is cleared on its own."""

    def law(body: Term) -> Term:
        if body.op == "ite":
            return implies(body.args[0], law(body.args[1])) & implies(~body.args[0], law(body.args[2]))
        return use == body

    return law(plain(unfold(use)))
