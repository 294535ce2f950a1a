"""A case as a recipe that can be varied and simplified: a shape, and a tape of choices for each draw."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from random import Random

from verify.engines.exact.world import Choices, Haste, World
from verify.engines.fuzz.breeding import Breeder, Range, simpler
from verify.engines.fuzz.cases import Case, Draws, as_planned
from verify.engines.fuzz.estimates import estimated_optimum
from verify.engines.fuzz.hypotheses import Hypotheses
from verify.engines.fuzz.shapes import TABLED_AGENTS, Shape
from verify.language import draws
from verify.language.claim import Claim
from verify.language.plans import Fuzz
from verify.language.statement import Statement
from verify.language.terms import I, Sort, Term, subterms
from verify.language.words import CHOICE

MOST_AGENTS = 200
_USUAL_AGENTS = 10
_HASTE, _QUANTIFIED_TEAMS = Haste(7, estimated_optimum), 5_000
_Tapes = Mapping[Term, tuple[int, ...]]


@dataclass(frozen=True)
class Trial:
    """Without a shape, the plan draws the instance. If `read`, the hypotheses draw what the plan leaves out."""

    shape: Shape | None
    read: bool
    tapes: _Tapes = field(default_factory=dict)


class _Taped(Case):
    """Follows a tape for each draw. Past its end it rolls the dice, or takes the first option.

    It takes the first in the part `plain` of its choices, and always if it has no dice.
    """

    def __init__(self, given: _Tapes, dice: Random | None, plain: float) -> None:
        super().__init__()
        self._given, self._dice, self._plain = given, dice, plain
        self.made: dict[Term, list[int]] = {}
        self.turn_to(I)

    def turn_to(self, var: Term) -> None:
        self._tape, self._making = iter(self._given.get(var, ())), self.made.setdefault(var, [])

    def integer(self, low: int, high: int) -> int:
        offset = next(self._tape, None)
        if offset is None:
            offset = self._dice.randint(0, high - low) if self._dice and self._dice.random() >= self._plain else 0
        self._making.append(offset % (high - low + 1))
        return low + self._making[-1]


def has_room(claim: Claim, plan: Fuzz) -> bool:
    """Whether shapes may outgrow the plan: it has not asked for few agents, and has no code or draws but ours, since
    those may take time that is exponential in n."""
    if any(part.op == "run" for part in subterms(*claim.statement.terms)):
        return False
    family, drawn = draws.FAMILIES.get(plan.instances), (d for d in plan.draws.values() if not isinstance(d, Term))
    is_ours = all(getattr(draw, "__module__", "") == draws.__name__ for draw in drawn)
    return plan not in claim.fuzzes or (is_ours and family is not None and family.most >= _USUAL_AGENTS)


class Trials:
    """The trials that suit one plan. With `roomy`, shapes may have more agents than it does.

    `head_counts` limits the work of finding a shape's optimum, and `held` overrides some draws.
    """

    def __init__(
        self,
        statement: Statement,
        plan: Fuzz,
        dice: Random,
        head_counts: int,
        *,
        roomy: bool,
        held: Draws | None = None,
    ) -> None:
        reading = Hypotheses(statement)
        self._plan, self._dice, self._held = plan, dice, held or {}
        self._planned, read = as_planned(plan, statement), reading.draws()
        self._read = {**{var: draw for var, draw in read.items() if var not in plan.draws}, **plan.draws}
        self._shaped = {**self._read, **{var: read[var] for var in reading.budgets}}
        self.chooses = any(part is CHOICE for part in subterms(*statement.terms))
        self._within, self._cheap = None, False
        if (family := draws.FAMILIES.get(plan.instances)) and statement.uses_instance:
            most = MOST_AGENTS if roomy else family.most
            most = most if most > _USUAL_AGENTS else min(most, max(TABLED_AGENTS, family.least))
            if sizes := reading.sizes(range(family.least, min(most, MOST_AGENTS) + 1)):
                self._within, self._cheap = Range(family.classes, sizes, head_counts), family.cheap
                self._breeder = Breeder(self._within, dice, ordered=self.chooses)

    def drawn(self, shaped: float) -> Trial:
        """With a shape in that part of the cases, if there can be one."""
        if self._within and self._dice.random() < shaped:
            return Trial(self._breeder.drawn(), True)
        return Trial(None, self._dice.random() < 0.4)

    def varied(self, trial: Trial) -> Trial:
        dice, places = self._dice, [(var, k) for var, tape in trial.tapes.items() for k in range(len(tape))]
        if trial.shape and (not places or dice.random() < 0.85):
            shape = self._breeder.varied(trial.shape)
            return replace(trial, shape=self._breeder.varied(shape) if dice.random() < 0.35 else shape)
        if not places:
            return trial
        var, place = dice.choice(places)
        tape = trial.tapes[var]
        return _retaped(trial, var, place, dice.choice((tape[place] + 1, tape[place] - 1, dice.randrange(840))))

    def simpler(self, trial: Trial) -> Iterator[Trial]:
        if trial.shape and self._within:
            yield from (replace(trial, shape=shape) for shape in simpler(trial.shape) if self._within.admits(shape))
        for var, tape in trial.tapes.items():
            for place in (place for place, offset in enumerate(tape) if offset):
                yield from (_retaped(trial, var, place, lower) for lower in dict.fromkeys((0, tape[place] - 1)))

    def filled(self, trial: Trial, rolling: bool = True) -> tuple[Trial, World]:
        """The case, and the trial with every choice that it took."""
        shape = trial.shape
        case = _Taped(trial.tapes, self._dice if rolling else None, 0.5 if shape else 0.1)
        case.world.haste, case.world.allowance = _HASTE, [_QUANTIFIED_TEAMS]
        case.begin(shape.instance(self._cheap) if shape else self._plan.instances(case))
        case.budgets = shape.budgets if shape else ()
        ways = self._shaped if shape else self._read if trial.read else self._planned
        for var in (*(var for var in ways if var not in self._held), *self._held):
            case.turn_to(var)
            case.draw(var, self._held.get(var, ways[var]))
        rule = Choices()
        if self.chooses:
            case.turn_to(CHOICE)
            order = shape.order() if shape else [case.integer(0, 3) for _ in case.instance.costs]
            rule = Choices(rule=lambda options: min(options, key=lambda who: order[who % len(order)]))
        return replace(trial, tapes={var: tuple(tape) for var, tape in case.made.items()}), case.world.giving({}, rule)


def _retaped(trial: Trial, var: Term, place: int, offset: int) -> Trial:
    tape = trial.tapes[var]
    return replace(trial, tapes={**trial.tapes, var: (*tape[:place], offset, *tape[place + 1 :])})


def quantifies_over_pairs(*terms: Term) -> bool:
    """Whether a formula goes through every pair of teams, which only a few agents allow."""

    def over_teams(term: Term) -> bool:
        return term.op in ("forall", "exists") and term.args[1].data is Sort.TEAM and not term.args[0].depth

    return any(over_teams(inner) for outer in filter(over_teams, subterms(*terms)) for inner in subterms(outer.args[1]))
