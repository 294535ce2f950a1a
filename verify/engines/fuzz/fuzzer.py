"""Runs a claim, its code and each of its proof steps on generated instances, in exact arithmetic."""

import tempfile
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import hypothesis
from hypothesis import HealthCheck, Phase, strategies
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.internal.conjecture import providers

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import subteams
from budget_contracts.instance import Instance
from verify.engines.exact.replay import computed, measured, promised, unmet
from verify.engines.exact.walk import Walk
from verify.engines.exact.witnesses import witness_of
from verify.engines.exact.world import Choices, UndefinedError, World
from verify.engines.fuzz.cases import Case, as_planned, identity
from verify.engines.fuzz.queries import Count, counted
from verify.engines.fuzz.tally import Tally, needs_the_code, note, refutes
from verify.engines.fuzz.trials import quantifies_over_pairs
from verify.language.claim import Claim
from verify.language.gauges import Gauge
from verify.language.model import ENUMERATED_AGENTS
from verify.language.plans import Fuzz, QueryBound
from verify.language.proof import build
from verify.language.statement import Statement
from verify.language.terms import I, lift

_WALKED_STEPS = 120
_WALKED_TEAMS = 600
_LARGE_PART = 12


class _Case(Case):
    def __init__(self, data: strategies.DataObject, large: bool) -> None:
        super().__init__(large)
        self._data = data

    def integer(self, low: int, high: int) -> int:
        return self._data.conjecture_data.draw_integer(low, high)

    def fill(self, plan: Fuzz, statement: Statement) -> World:
        self.begin(plan.instances(self))
        for var, draw in as_planned(plan, statement).items():
            self.draw(var, draw)
        stride = self.integer(0, 3)
        return self.world.giving({}, Choices(rule=lambda options: options[stride * 5 % len(options)]))


class _Violation(Exception):
    """Tells hypothesis to shrink the current case."""


class _Enough(BaseException):
    """Ends the fuzzing at once. Hypothesis neither shrinks nor replays what is not an Exception."""


def _ratio(plan: Fuzz, world: World, tally: Tally) -> None:
    reading = measured(Gauge(*map(lift, plan.ratio)), world) if plan.ratio else None
    if reading and note(tally, reading):
        hypothesis.target(float(reading[0] / reading[1]))


def _queries(claim: Claim, world: World, tally: Tally) -> None:
    if claim.query_bound is not None:
        count = counted(claim.statement, world, world.value(claim.query_bound), None)
        tally.counts.append(count)
        if count.excess:
            tally.fault, tally.faulty = count.excess, witness_of(claim, "output", world, Choices())


def _same(one: Any, other: Any) -> bool:
    if not isinstance(one, Instance):
        return bool(one == other)
    members = sorted(one.agents)
    prefixes = (frozenset(members[:count]) for count in range(len(members) + 1))
    return (
        one.agents == other.agents
        and all(one.costs[agent] == other.costs[agent] for agent in members)
        and all(
            one.reward(team) == other.reward(team)
            for team in (subteams(members) if len(members) <= ENUMERATED_AGENTS else prefixes)
        )
    )


def _walks(claim: Claim, world: World, tally: Tally) -> None:
    for name in (name for name in claim.proofs if name != "disproof"):
        start = world.giving({}, Choices())
        start.allowance = [_WALKED_TEAMS]
        walk = Walk(build(claim, name), start, _WALKED_STEPS)
        tally.reached.update((name, number) for number in walk.reached)
        for number, mended in walk.false:
            earlier = tally.false_steps.get((name, number, mended))
            if earlier is None or len(world.values[I].agents) < len(earlier.values[I].agents):
                tally.false_steps[name, number, mended] = witness_of(claim, f"step:{name}:{number}", world, Choices())
        if claim.statement.every_run and walk.outputs is not None:
            code = computed(world.giving({}, Choices()), {**claim.statement.results, **claim.statement.outputs})
            if not all(_same(code.values[var], walk.outputs[var]) for var in claim.statement.returned):
                tally.fault = f"the {name} proof follows an algorithm whose output differs from the code's"
                tally.faulty = witness_of(claim, "output", world, Choices())


def _run_unasked(claim: Claim, plan: Fuzz, world: World, tally: Tally) -> bool:
    """Nobody chose these values, so a case that has no value is passed over."""
    statement, met, earlier = claim.statement, tally.met, tally.counterexample
    try:
        violated = _run(claim, statement, plan, world, tally, thorough=True)
        violated = violated and tally.counterexample is not None and refutes(claim, tally.counterexample)
    except Exception as error:
        if statement.returned and not isinstance(error, UndefinedError | TooLargeError | InputError):
            raise
        tally.met, violated = met, False
    if not violated:
        tally.counterexample = earlier
    return violated


def _run(claim: Claim, statement: Statement, plan: Fuzz, world: World, tally: Tally, thorough: bool) -> bool:
    """Returns whether the case violates the statement."""
    if unmet(statement, world) is not None:
        return False
    final = computed(world, {**statement.results, **statement.outputs})
    is_new = (key := identity(world, statement)) not in tally.seen
    tally.seen.add(key)
    tally.met += is_new
    tally.agents = max(tally.agents, len(world.values[I].agents))
    if thorough:
        _ratio(plan, final, tally)
        _queries(claim, world, tally)
        _walks(claim, world, tally)
        tally.needed += is_new and needs_the_code(claim, world)
    if final.value(promised(statement)):
        return False
    tally.counterexample = witness_of(claim, "output", world, world.choices)
    return True


def _batch(test: Callable[[_Case], None], cases: int, seed: int, large: bool, shrink: bool) -> None:
    # Hypothesis mixes in constants from whatever modules are loaded, which would make a seed mean different cases.
    # No setting turns that off, so pyproject.toml admits only releases on which a test has seen this work.
    providers._get_local_constants = lambda: providers._local_constants

    # Every setting is spelt out, because hypothesis changes its defaults when it sees a CI variable.
    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=cases,
        derandomize=False,
        database=None,
        deadline=None,
        print_blob=False,
        report_multiple_bugs=False,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate, Phase.target, *[Phase.shrink] * shrink],
    )
    @hypothesis.given(strategies.data())
    def run(data: strategies.DataObject) -> None:
        test(_Case(data, large))

    with tempfile.TemporaryDirectory() as home, suppress(_Violation):
        set_hypothesis_home_dir(home)
        try:
            run()
        finally:
            set_hypothesis_home_dir(None)


def fuzz(
    claim: Claim,
    plan: Fuzz,
    cases: int,
    seed: int,
    neighbour: Statement | None = None,
    enough: Callable[[Tally], bool] = lambda _: False,
) -> Tally:
    """Given a neighbour of the claim's statement, only look for a violation of that. `enough` may stop it early."""
    tally, statement = Tally(), neighbour or claim.statement

    def test(case: _Case) -> None:
        world = case.fill(plan, statement)
        if plan in claim.fuzzes or neighbour:
            violated = _run(claim, statement, plan, world, tally, thorough=neighbour is None)
        else:
            violated = _run_unasked(claim, plan, world, tally)
        if enough(tally):
            raise _Enough
        if violated and (neighbour or not claim.refutations):
            raise _Violation

    with suppress(_Enough):
        for large, count in ((False, cases), (True, max(2, cases // _LARGE_PART))):
            is_open = tally.counterexample is None or (claim.refutations and neighbour is None)
            if is_open and not (large and quantifies_over_pairs(*statement.terms)):
                _batch(test, count, seed, large, shrink=neighbour is None and not large)
    tally.walked = tally.met
    return tally


def count_queries(claim: Claim, bound: QueryBound, cases: int, seed: int) -> list[Count]:
    """One count for each case, up to the first that breaks the bound."""
    counts: list[Count] = []

    def test(case: _Case) -> None:
        world = case.fill(bound.cases, claim.statement)
        counts.append(counted(claim.statement, world, world.value(bound.value), world.value(bound.demand)))
        if counts[-1].excess:
            raise _Enough

    with suppress(_Enough):
        for large, count in ((False, cases), (True, max(3, cases // 4))):
            _batch(test, count, seed, large, shrink=False)
    return counts
