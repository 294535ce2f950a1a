"""A step as finitely many ground facts, each with its proof in Coq.

It uses a universal statement at the same teams and agents as `engines.proof.grounding`, so what z3 proved there
follows here. Nothing in it is trusted: a wrong fact has a proof that Coq rejects.
"""

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from functools import cache, partial
from itertools import combinations
from typing import Any

from budget_contracts.errors import TooLargeError
from verify.coq.arithmetic import Arithmetic, same_real
from verify.coq.evaluation import refolded
from verify.coq.evidence import Cast, Evidence, Facts, Fun, Given
from verify.coq.normal import (
    ONE,
    ZERO,
    applied,
    conditional,
    conjunction,
    disjunction,
    folded,
    normal,
    quantity,
    unfolded,
    with_args,
)  # fmt: skip
from verify.coq.shapes import shows
from verify.engines.proof.grounding import mentioned, shape_of
from verify.language import model
from verify.language.definitions import Definition
from verify.language.terms import TRUE, Sort, Term, abstract, fresh
from verify.language.words import EMPTY, index, member, within

BACKGROUND = 2
_MAX_FACTS = 150_000
_DEFAULTS = {Sort.AGENT: "someone", Sort.TEAM: "nobody"}


@cache
def _case(quantifier: Term, value: Term) -> Term:
    inside, body = within(value, quantifier.args[0]), applied(quantifier.args[1], value)
    return normal(conditional(inside, body) if quantifier.op == "forall" else conjunction(inside, body))


@cache
def _test(quantifier: Term) -> Term:
    var = fresh("x", quantifier.args[1].data)
    return abstract(var, _case(quantifier, var))


def _at(relation: Term, who: Term) -> Term:
    one, other = (member(who, team) for team in relation.args)
    return conditional(one, other) if relation.op == "subset" else one == other


def _whole(term: Term) -> Evidence:
    return shows("integer", term) or "_"


def _filled(term: Term, values: Sequence[Term]) -> Term:
    """The quantity with other teams and agents in the places that `shape_of` finds."""
    rest = iter(values)

    def visit(node: Term) -> Term:
        if not node.depth and node.sort in (Sort.TEAM, Sort.AGENT):
            return next(rest)
        if not node.args or (not node.depth and node.sort in (Sort.INSTANCE, Sort.OBJECTIVE)):
            return node
        return with_args(node, [visit(arg) for arg in node.args])

    return visit(term)


def _congruence(one: Term, other: Term, equalities: dict[int, Term]) -> Evidence:
    values, targets = list(shape_of(one)[1]), shape_of(other)[1]
    proof: Evidence = ("iff_refl" if one.sort is Sort.BOOL else "eq_refl", one)
    for place, equality in equalities.items():
        forwards = f"equal{place}" if equality.args[0] is values[place] else f"(eq_sym equal{place})"
        hole = values[place] = fresh("z", values[place].sort)
        proof = ("transport", Fun((hole,), one == _filled(one, values)), forwards, proof)
        values[place] = targets[place]
    return Fun(tuple(Given(f"equal{place}", equality) for place, equality in equalities.items()), proof)


class Grounder(Arithmetic):
    """With `thorough`, any two teams may turn out equal. `witnesses` says what each variable that it makes up is."""

    def __init__(self, words: Collection[Definition | Term], thorough: bool, idle: Collection[Term] = ()) -> None:
        super().__init__()
        self._idle = frozenset(idle)
        self.witnesses: dict[Term, Evidence] = {}
        self._words, self._thorough = frozenset(words), thorough
        self._queue: deque[tuple[Term, Evidence, int, Term, bool]] = deque()
        self._generation, self._in_goal = 0, False
        self._known: dict[Term, int] = {}
        self._marked: dict[tuple[Term, bool], int] = {}
        self._universals: list[tuple[Term, int]] = []
        self._relations: dict[Term, None] = {}
        self._probes: dict[Term, None] = {}
        self._witness_of: dict[Term, Term] = {}
        self._bases: dict[Term, list[Term]] = {}
        self._compared: set[frozenset[Term]] = set()
        self._applications: list[Term] = []

    def ground(self, denial: Facts, premises: Facts, background: Facts, hints: Sequence[Term] = ()) -> None:
        """`denial` holds the negated goal. The teams and agents in `hints` count as mentioned."""
        self._in_goal = True
        for statement, proof in denial.items():
            self._add(statement, proof, 0)
        self._drain()
        self._in_goal = False
        for term in hints:
            self._note(term)
        for facts, generation in ((premises, 0), (background, BACKGROUND)):
            for statement, proof in facts.items():
                self._add(statement, proof, generation)
        used: set[tuple[Term, Term]] = set()
        self._add(TRUE, "Logic.I", 0)
        while self._queue:
            self._drain()
            for quantifier, generation in list(self._universals):
                for value, age in list(self._candidates(quantifier.args[1].data)):
                    if (quantifier, value) not in used:
                        used.add((quantifier, value))
                        self._use(quantifier, value, max(generation, age) + 1)
        self._close()

    def fact(self, statement: Term, proof: Evidence) -> None:
        if len(self.facts) > _MAX_FACTS:
            raise TooLargeError("the step mentions too many teams")
        super().fact(statement, proof)

    def _candidates(self, sort: Sort) -> Iterator[tuple[Term, int]]:
        oldest = 1 if sort is Sort.AGENT else 0
        return ((term, age) for term, age in self._known.items() if term.sort is sort and age <= oldest)

    def _use(self, quantifier: Term, value: Term, generation: int) -> None:
        if quantifier.op == "those":
            meaning = conjunction(member(value, quantifier.args[0]), applied(quantifier.args[1], value))
            self._add(member(value, quantifier) == meaning, ("in_those", value, *quantifier.args), generation)
        elif quantifier.op == "forall":
            self._link(
                quantifier, _case(quantifier, value), True, Fun((Given("h", quantifier),), ("h", value)), generation
            )
        else:
            self._link(quantifier, _case(quantifier, value), False, ("ex_intro", _test(quantifier), value), generation)

    def _add(self, statement: Term, proof: Evidence, generation: int) -> None:
        self._queue.append((statement, proof, generation, statement, True))

    def _law(self, statement: Term, *proof: Evidence) -> None:
        self._add(statement, proof, BACKGROUND)

    def _link(self, term: Term, meaning: Term, positive: bool, proof: Evidence, generation: int) -> None:
        """Assumed, the term implies its meaning; owed, it follows from it."""
        statement = conditional(term, meaning) if positive else conditional(meaning, term)
        self._queue.append((statement, proof, generation, meaning, positive))

    def _drain(self) -> None:
        while self._queue:
            statement, proof, self._generation, news, positive = self._queue.popleft()
            self._note(folded(news))
            self._mark(folded(news), positive)
            same = folded(statement) is normal(statement)
            self.fact(folded(statement), proof if same else partial(refolded, normal(statement), proof))

    def _note(self, term: Term) -> None:
        for part in mentioned(term):
            if part not in self._known:
                self._meet(part)
            self._known[part] = min(self._known.get(part, BACKGROUND), self._generation)

    def _meet(self, part: Term) -> None:
        args = part.args
        if part.op == "those":
            self._universals.append((part, 0))
        elif part.op == "optimum":
            allowed = conjunction(part <= args[3], model.p(part, on=args[0]) <= args[2])
            proof = Fun((Given("h", ZERO <= args[2]),), ("proj1", ("optimum_law", *args, "h")))
            self._add(conditional(ZERO <= args[2], allowed), proof, BACKGROUND)
        elif part.op == "agent":
            self._law(index(part) == args[0], "index_law", args[0], _whole(args[0]))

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
                    self._condition(arg)
            case "forall" | "exists" if positive == (term.op == "forall"):
                self._universals += [(term, self._generation)] * (term not in self._idle)
            case "forall" | "exists":
                witness, law = self._witness(term, _test(term))
                self._link(term, _case(term, witness), positive, law, self._generation)
            case "subset" | "same":
                self._relate(term, positive)
            case "def" if term in self._words or term.data in self._words:
                meaning: Evidence = ("xos_law", *term.args) if term.data is model.xos else ("iff_refl", term)
                self._link(
                    term, unfolded(term), positive, ("proj1" if positive else "proj2", meaning), self._generation
                )

    def _witness(self, term: Term, test: Term) -> tuple[Term, Evidence]:
        """Something that meets the test if anything does, or that fails it if anything does."""
        kind, default = "example" if term.op == "exists" else "counterexample", _DEFAULTS[test.data]
        if term not in self._witness_of:
            self._witness_of[term] = fresh("some", test.data)
            self.witnesses[self._witness_of[term]] = (kind, default, test)
        return self._witness_of[term], ("same_law", *term.args) if term.op == "same" else (f"{kind}_law", default, test)

    def _relate(self, term: Term, positive: bool) -> None:
        if term.op == "same":
            self._compared.add(frozenset(term.args))
        if positive:
            self._relations[term] = None
            return
        var = fresh("i", Sort.AGENT)
        probe, law = self._witness(term, abstract(var, _at(term, var)))
        self._probes[probe] = None
        if self._in_goal or (self._thorough and self._generation == 0):
            self._known[probe] = min(self._known.get(probe, BACKGROUND), self._generation)
        self.fact(conditional(_at(term, probe), term), law)

    def _condition(self, term: Term) -> None:
        self._mark(term, True)
        self._mark(term, False)

    def _quantity(self, term: Term) -> None:
        args = term.args
        if args and term.op != "index":
            self._applications.append(term)

        def usual(value: Term) -> Term:
            return conjunction(model.valid(on=args[0]), within(value, model.agents(args[0])))

        if term.op == "f":
            bounds = conjunction(ZERO <= term, term <= ONE, conditional(args[1] == EMPTY, term == ZERO))
            self._law(conditional(usual(args[1]), bounds), "reward_law", *args)
        elif term.op == "c" or (term.op == "def" and term.data is model.share):
            self._law(conditional(usual(args[1]), ZERO <= term), "c_law" if term.op == "c" else "share_law", *args)
        elif term.op == "sum":
            self._sum(term)
        if term.op == "def" and (term in self._words or term.data in self._words):
            self._add(term == unfolded(term), ("eq_refl", term), self._generation)

    def _sum(self, term: Term) -> None:
        group, function = term.args
        self._law(conditional(group == EMPTY, term == ZERO), "sum_empty", group, function)
        if group.op == "single":
            self._law(term == applied(function, group.args[0]), "sum_single", group.args[0], function)
        if group.op == "union" and group.args[0].op == "single" and not group.free:
            who, rest = group.args[0].args[0], group.args[1]
            split = term == quantity("add", applied(function, who), quantity("sum", rest, function))
            self._law(conditional(~member(who, rest), split), "sum_insert", who, rest, function)
        body = function.args[0]
        if body is ONE:
            self._law(conjunction(ZERO <= term, (term == ZERO) == (group == EMPTY)), "size_law", group)
            if group.op == "first":
                count = group.args[0]
                self._law(conditional(ZERO <= count, term == count), "first_law", count, _whole(count))
        elif body.args and (on := body.args[0]).sort is Sort.INSTANCE and not on.depth:
            for name in (
                name for name, word in (("p", model.p), ("cost", model.cost)) if term is normal(word(group, on=on))
            ):
                usual = conjunction(model.valid(on=on), group <= model.agents(on))
                self._law(conditional(usual, ZERO <= term), f"{name}_law", on, group)

    def _proposition(self, term: Term) -> None:
        if term.op == "is":
            one, other = (self.reading(normal(index(who)))[0] for who in term.args)
            self.fact(term == same_real(one, other), ("same_agent", *term.args))
        elif term.op == "def":
            self._applications.append(term)
        elif term.op == "member":
            self._membership(term)
        elif term.op == "same" and term.args[0] is term.args[1]:
            self.fact(term, ("eq_refl", term.args[0]))
        elif term.op == "subset" and term.args[0] is term.args[1]:
            self.fact(term, Cast("(fun _ h => h)", term))

    def _membership(self, term: Term) -> None:
        who, team = term.args
        args = team.args
        proof: tuple[Evidence, ...] = (f"in_{team.op}", who, *args)
        inside = [member(who, arg) for arg in args if arg.sort is Sort.TEAM]
        match team.op:
            case "union":
                self.fact(term == disjunction(*inside), proof)
            case "inter" | "minus":
                self.fact(term == conjunction(inside[0], inside[1] if team.op == "inter" else ~inside[1]), proof)
            case "single":
                self.fact(term == (who == args[0]), proof)
            case "team":
                self.fact(~term, ("in_nobody", who))
            case "first":
                self.fact(term == conjunction(ONE <= index(who), index(who) <= args[0]), (*proof, _whole(args[0])))
            case "ite":
                self._condition(args[0])
                self.fact(
                    conjunction(conditional(args[0], term == inside[0]), conditional(~args[0], term == inside[1])),
                    proof,
                )
            case _:
                self._bases.setdefault(team, []).append(who)
                if team.op == "those":
                    self.fact(conditional(term, inside[0]), Fun((Given("h", term),), ("proj1", ("proj1", proof, "h"))))

    def _close(self) -> None:
        """Equal arguments give equal quantities, set relations hold at every agent, and equal agents are alike."""
        self._generation = BACKGROUND
        groups: dict[Any, list[Term]] = {}
        for term in self._applications:
            groups.setdefault(shape_of(term)[0], []).append(term)
        for group in groups.values():
            for one, other in combinations(group, 2):
                self._alike(one, other)
        named = [term for term in self._known if term.sort is Sort.AGENT]
        for relation in list(self._relations):
            for who in dict.fromkeys((*named, *self._probes)):
                used = Fun((Given("h", relation),), ("h", who))
                proof: Evidence = used if relation.op == "subset" else ("in_same", who, *relation.args)
                self.fact(conditional(relation, _at(relation, who)), proof)
        singled = {team.args[0] for team in self._known if team.op == "single"}
        numbered = any(term.op in ("agent", "first") for term in self._known)
        for team, agents in list(self._bases.items()):
            for one, other in combinations(list(agents), 2):
                ends = [who in self._probes and who not in self._known for who in (one, other)]
                if not any(ends) or (not all(ends) and (numbered or not singled.isdisjoint((one, other)))):
                    law = conditional(one == other, member(one, team) == member(other, team))
                    self.fact(law, ("in_alike", team, one, other))

    def _alike(self, one: Term, other: Term) -> None:
        places = enumerate(zip(shape_of(one)[1], shape_of(other)[1], strict=True))
        pairs = {place: (x, y) for place, (x, y) in places if x is not y}
        if self._thorough or all(
            x.sort is Sort.AGENT or frozenset((x, y)) in self._compared for x, y in pairs.values()
        ):
            equalities = {place: y == x if (y == x) in self._visited else x == y for place, (x, y) in pairs.items()}
            law = one == other
            for equality in reversed(equalities.values()):
                self._mark(equality, False)
                law = conditional(equality, law)
            self.fact(law, partial(_congruence, one, other, equalities))
