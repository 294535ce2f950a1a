"""Reads a statement's hypotheses for the instances to try, and for draws that meet them, often at their edge."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from itertools import groupby, islice
from math import ceil, floor
from typing import Any

from budget_contracts.errors import TooLargeError
from budget_contracts.exact import NOBODY, Team
from verify.engines.exact.world import UndefinedError, World
from verify.engines.fuzz.cases import Case, Draws, taken_as_true
from verify.language import draws, model
from verify.language.definitions import unfold
from verify.language.gauges import conditions
from verify.language.statement import Statement
from verify.language.terms import NUMERIC, Sort, Term, make, number, substitute, subterms

CLASSES = ("additive", "submodular", "supermodular", "xos", "subadditive", "monotone")
_COMPARISONS = ("le", "lt", "ge", "gt", "eq")
_WHOLE = tuple(map(Fraction, (1, 3, 2, 0, 4, 5, -1, 8)))
_REAL = tuple(map(Fraction, ("1", "1/2", "0", "1/4", "2", "3/4", "1/10", "-1", "1/3", "3", "-2", "9/10", "-1/2", "10")))
_NUDGE = Fraction(1, 100)
_RETRIES = 3
_ORDER = (Sort.INT, Sort.REAL, Sort.OBJECTIVE, Sort.TEAM, Sort.AGENT, Sort.WEIGHTS)


def _value(world: World, term: Term) -> Any:
    with suppress(UndefinedError, TooLargeError):
        return world.value(term)
    return None


def _optima(*terms: Term) -> Iterator[Term]:
    for part in (part for part in subterms(*terms) if not part.depth):
        if part.op == "optimum":
            yield part
        elif part.op == "def" and part.data.exact is None:
            yield from _optima(unfold(part))


class Hypotheses:
    def __init__(self, statement: Statement) -> None:
        self._statement, self._given = statement, list(conditions(*statement.hypotheses.values()))
        self._optima = list(dict.fromkeys(_optima(*statement.terms)))

    @property
    def classes(self) -> tuple[str, ...]:
        """The first class that they name, and otherwise all."""
        named = (name for name in CLASSES[:-1] if getattr(model, name)() in set(self._given))
        return tuple(islice(named, 1)) or CLASSES

    def sizes(self, candidates: Iterable[int]) -> list[int]:
        """Those that the hypotheses on n alone allow."""
        on_size = [term for term in self._given if term.free and not substitute(term, {model.n: number(1)}).free]
        return [k for k in candidates if all(_value(World({}), substitute(t, {model.n: number(k)})) for t in on_size)]

    @cached_property
    def budgets(self) -> set[Term]:
        limits = {var for optimum in self._optima for var in optimum.args[2].free}
        real = (var for var in self._statement.inputs if var.sort is Sort.REAL)
        return {var for var in real if var in limits or var.data.name[0] in "Bb"}

    @property
    def exact_answers(self) -> Draws:
        """Where a team is assumed to approximate within a factor that is a variable: an optimal team, and 1."""
        found: dict[Term, Term] = {}
        for word in subterms(*self._statement.hypotheses.values()):
            if word.op == "def" and word.data in (model.approximates, model.approximates_light):
                team, factor = word.args[1], word.args[-1]
                if {team, factor} <= set(self._statement.inputs):
                    found |= {team: next(_optima(word)), factor: number(1)}
        return found

    def draws(self) -> Draws:
        """For each variable that can be drawn. A number that they tie to a team comes after that team."""

        def rank(var: Term) -> int:
            beside = (other for term in self._given if var in term.free for other in term.free)
            tied = any(other.sort in (Sort.TEAM, Sort.AGENT, Sort.WEIGHTS) for other in beside)
            return len(_ORDER) if var.sort in NUMERIC and tied and var not in self.budgets else _ORDER.index(var.sort)

        ways: dict[Sort, Callable[[Term, Any], Any]] = dict.fromkeys(NUMERIC, self._number)
        ways |= {Sort.TEAM: self._team, Sort.AGENT: self._agent}
        drawable = (var for var in self._statement.inputs if var.sort in _ORDER)
        return {var: partial(ways.get(var.sort, self._function), var) for var in sorted(drawable, key=rank)}

    def _ready(self, var: Term, case: Case) -> list[Term]:
        known = {var, *case.world.values}
        return [term for term in self._given if var in term.free and term.free <= known]

    def _allows(self, var: Term, case: Case, value: Any) -> bool:
        world = case.world.giving({var: value})
        with suppress(UndefinedError, TooLargeError):
            return all(taken_as_true(world, term) for term in self._ready(var, case))
        return False

    def _first_allowed(self, var: Term, case: Case, options: Sequence[Any]) -> Any:
        start = case.integer(0, len(options) - 1)
        turned = dict.fromkeys((*options[start:], *options[:start]))
        return next((option for option in turned if self._allows(var, case, option)), options[start])

    def _edges(self, var: Term, case: Case) -> list[Fraction]:
        """Where each comparison turns, if it is linear in the variable."""
        edges = []
        for term in (term for term in self._ready(var, case) if term.op in _COMPARISONS):
            if term.args[0].sort in NUMERIC:
                gap = term.args[0] - term.args[1]
                one, two = (_value(case.world.giving({var: Fraction(x)}), gap) for x in (1, 2))
                if isinstance(one, Fraction) and isinstance(two, Fraction) and one != two:
                    edges.append(1 - one / (two - one))
        return sorted(set(edges))

    def _number(self, var: Term, case: Case) -> Fraction:
        edges = self._edges(var, case)
        if var.sort is Sort.INT:
            near = [Fraction(k) for x in edges for k in (ceil(x), floor(x), floor(x) + 1, ceil(x) - 1, ceil(x) + 3)]
            return Fraction(self._first_allowed(var, case, [*_WHOLE, *near]))
        options = [*_REAL, *(edge + nudge for edge in edges for nudge in (_NUDGE, -_NUDGE))]
        match case.integer(0, 5):
            case 0 | 1 | 2 | 3 if case.budgets and var in self.budgets:
                favourites = list(case.budgets)
            case 1 | 2 if edges:
                favourites = edges
            case 3 | 4:
                low, high = (edges[0], edges[-1]) if len(edges) > 1 else (x := sum(edges, Fraction(0)), x + 2)
                favourites = [low + (high - low) * Fraction(case.integer(1, 59), 60)]
            case _:
                favourites = options
        chosen = self._first_allowed(var, case, favourites)
        return Fraction(chosen if self._allows(var, case, chosen) else self._first_allowed(var, case, options + edges))

    def _agent(self, var: Term, case: Case) -> int:
        return int(self._first_allowed(var, case, sorted(case.instance.agents)))

    def _function(self, var: Term, case: Case) -> Any:
        teams = [value for other, value in case.world.values.items() if other.sort is Sort.TEAM]
        for _ in range(_RETRIES):
            if var.sort is Sort.OBJECTIVE:
                value: Any = (draws.best_objective if var.data.below else draws.subadditive_function)(case)
            elif teams and case.integer(0, 2) == 2:
                shares = case.instance.shares(case.choice(teams))
                value = {who: share for who, share in shares.items() if var.data.above or isinstance(share, Fraction)}
            else:
                value = draws.numbers(infinite=var.data.above)(case)
            if self._allows(var, case, value):
                break
        return value

    def _team(self, var: Term, case: Case) -> Team:
        least, pool = NOBODY, case.instance.agents
        for term in (term for term in self._ready(var, case) if term.op in ("subset", "same")):
            for side, (mine, other) in enumerate((term.args, term.args[::-1])):
                if mine is var and var not in other.free and (team := _value(case.world, other)) is not None:
                    pool &= team if term.op == "same" or side == 0 else pool
                    least |= team if term.op == "same" or side == 1 else NOBODY
        for _ in range(_RETRIES):
            team = self._trimmed(var, case, self._start(case, pool) | least, least)
            if self._allows(var, case, team):
                break
        return frozenset(team)

    def _start(self, case: Case, pool: Team) -> Team:
        optima = [term for term in self._optima if term.free <= case.world.values.keys()]
        match case.integer(0, 5):
            case 0:
                return pool
            case 1 | 2 if optima:
                return pool & (_value(case.world, case.choice(optima)) or NOBODY)
            case 3 if pool:
                return frozenset({case.choice(sorted(pool))})
        on = case.instance
        alike = [list(run) for _, run in groupby(sorted(pool), lambda who: (on.reward.kind_of(who), on.costs[who]))]
        kept = (run[: len(run) - case.integer(0, len(run)) * case.integer(0, 1)] for run in alike)
        return frozenset(who for run in kept for who in run)

    def _trimmed(self, var: Term, case: Case, team: Team, least: Team) -> Team:
        """Without the members who break a condition on each member, and then without the best-paid ones."""
        each = [
            t for t in self._ready(var, case) if t.op == "forall" and t.args[0] is var and t.args[1].data is Sort.AGENT
        ]
        while team - least and not self._allows(var, case, team):
            world = case.world.giving({var: team})
            fine = [_value(world, make("those", Sort.TEAM, *term.args)) for term in each]
            leaving = (team - team.intersection(*(members for members in fine if members is not None))) - least
            dearest = sorted(sorted(team - least), key=case.instance.shares(team).__getitem__, reverse=True)
            leaving = frozenset([who for who in dearest if who in leaving or not leaving][: 1 + len(team) // 12])
            team -= leaving
        return team
