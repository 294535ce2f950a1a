"""Choosing a method and running it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf
from time import monotonic

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.exact import NOBODY, NumberLike, brief, exact
from budget_contracts.instance import Instance
from budget_contracts.objectives import PROFIT, Objective, parse_objective
from budget_contracts.rewards import RewardClass
from budget_contracts.solver.allowance import Allowance, OutOfTimeError
from budget_contracts.solver.approx import MAX_APPROX_AGENTS, solve_approx
from budget_contracts.solver.buyers import buyer_for
from budget_contracts.solver.fptas import UncoveredMixError, solve_fptas
from budget_contracts.solver.optimum import MAX_EXACT_AGENTS, exhaustive
from budget_contracts.solver.queries import Counted, is_black_box
from budget_contracts.solver.recheck import recheck
from budget_contracts.solver.search import Search
from budget_contracts.solver.solution import Answer, Progress, Solution, silent
from budget_contracts.validation import validate

METHODS = ("auto", "exact", "fptas", "approx")

MAX_AUTO_EXACT_ORACLE = 16
"""Past this many agents, `auto` spares a function of your own the 2ⁿ calls, if another method has a guarantee."""

AUTO_WORK = 5_000_000
"""The work that `auto` gives the search when there is no time limit."""

FIRST_WORK = 500_000
"""The work that the search gets before another method is asked to help."""

AUTO_EPSILON = Fraction(1, 250)
"""`auto` certifies an additive reward this closely at least, so that a larger budget never loses much."""

_YEAR = Fraction(365 * 24 * 3600)
_OUT_OF_TIME = "the time limit ended the search, so this is the best team found"


def solve(
    instance: Instance,
    budget: NumberLike,
    objective: Objective | str = PROFIT,
    *,
    method: str = "auto",
    epsilon: NumberLike = "1/100",
    time_limit: NumberLike | None = None,
    progress: Progress | None = None,
) -> Solution:
    """A contract that pays out at most `budget`, a fraction of the reward, and is good for the objective.

    `exact` is optimal. `fptas` has at least 1 − ε of the optimum, for additive rewards. `approx` is within a constant
    factor for XOS rewards, in polynomial time. `auto` tries `exact` for a fixed amount of work, and otherwise returns
    the best team found, with its gap. With `time_limit`, in seconds, `exact` and `auto` stop then and do the same.
    Raises InputError for bad input, and TooLargeError past a method's limit.
    """
    limit, accuracy = _number(budget, "the budget"), _number(epsilon, "ε")
    if not 0 < limit <= 1:
        raise InputError(f"the budget is {brief(limit)}, but as a part of the reward it must be above 0 and at most 1")
    if not 0 < accuracy < 1:
        raise InputError(f"ε is {brief(accuracy)}, but it must be above 0 and below 1")
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}: choose from {', '.join(METHODS)}")
    goal = parse_objective(objective) if isinstance(objective, str) else objective
    if not isinstance(goal, Objective):
        raise InputError(f"expected an Objective or its name, not {type(goal).__name__}")
    allowance = Allowance(progress or silent, deadline=_deadline(time_limit, method))
    validate(instance)

    reward = Counted(instance.reward)
    watched = instance
    if is_black_box(instance.reward):
        watched = reward.within(instance)
        reward(NOBODY)  # Raises unless it is 0.
    run = _Run(instance, watched, reward, limit, goal, accuracy, allowance)
    used, answer = run.auto() if method == "auto" else (method, run.named(method))
    reward.remember(False)
    if not answer.team and any(instance.costs[agent] > 1 for agent in instance.agents):
        answer = _noted(answer, "costs above 1 look like money: divide them by what success is worth, as --worth does")
    allowance.progress("rechecking the contract", 0, 1)
    solution = recheck(watched, limit, goal, answer, used)
    allowance.progress("rechecking the contract", 1, 1)
    return replace(solution, value_queries=reward.value_queries, demand_queries=reward.demand_queries)


def _deadline(time_limit: NumberLike | None, method: str) -> float:
    if time_limit is None:
        return inf
    if (seconds := _number(time_limit, "the time limit")) <= 0:
        raise InputError(f"the time limit is {brief(seconds)}, but it must be above 0 seconds")
    if method not in ("auto", "exact"):
        raise InputError(f"a time limit is for exact and auto: {method} does a fixed amount of work")
    return monotonic() + float(min(seconds, _YEAR))


def _noted(answer: Answer, note: str) -> Answer:
    return replace(answer, note="; ".join(filter(None, (note, answer.note))))


def _number(number: NumberLike, what: str) -> Fraction:
    try:
        value = exact(number)
    except InputError as error:
        raise type(error)(f"{what}: {error}") from None
    if not isinstance(value, Fraction):
        raise InputError(f"{what} must be a number, not {type(value).__name__}")
    return value


@dataclass(frozen=True)
class _Run:
    """`watched` is the instance, with a function of the user's behind the checks and counters of `reward`."""

    instance: Instance
    watched: Instance
    reward: Counted
    budget: Fraction
    objective: Objective
    epsilon: Fraction
    allowance: Allowance

    def named(self, method: str, *, settle: bool = False) -> Answer:
        if method == "exact":
            return self._exact()
        if method == "fptas":
            progress = self.allowance.progress
            return solve_fptas(self.watched, self.budget, self.objective, self.epsilon, progress, settle=settle)
        return solve_approx(self.instance, self.reward, self.budget, self.objective, self.allowance)

    def auto(self) -> tuple[str, Answer]:
        reward, size = self.instance.reward, len(self.instance.agents)
        if search := self._search():
            return self._auto_search(search)
        additive = reward.known_class == RewardClass.ADDITIVE
        spared = is_black_box(reward) and self.objective.best and buyer_for(reward, reward.known_class) is not None
        if spared and size > MAX_AUTO_EXACT_ORACLE:
            reason = f"exact could call your function for every team of {size:,} agents"
        else:
            reason = f"{size:,} agents are too many for exact"
            try:
                return _chose("exact", "there are few enough teams to compare them all", self._compared())
            except TooLargeError:
                if size <= MAX_EXACT_AGENTS:
                    raise
        if not additive:
            return _chose("approx", f"{reason}, and the reward is not given as additive", self.named("approx"))
        try:
            answer = self.named("fptas", settle=size > MAX_APPROX_AGENTS)
        except UncoveredMixError:
            return _chose("approx", f"{reason}, and fptas does not cover this objective", self.named("approx"))
        return _chose("fptas", f"{reason}, and the reward is additive", answer)

    def _search(self) -> Search | None:
        is_many = len(self.instance.agents) > MAX_EXACT_AGENTS
        return Search.of(self.instance, self.budget, self.objective) if is_many else None

    def _exact(self) -> Answer:
        search = self._search()
        if search is None:
            try:
                return self._compared()
            except TooLargeError:
                if not Search.covers(self.instance, self.objective):
                    raise
            # The search's own limit is the one to name.
            search = Search(self.instance, self.budget, self.objective)
        if proved := self._soon_proved(search):
            return proved
        search.run(self.allowance)
        return search.answer() if search.is_proved else _noted(search.answer(), _OUT_OF_TIME)

    def _auto_search(self, search: Search) -> tuple[str, Answer]:
        answer, is_timed = self._soon_proved(search), self.allowance.deadline < inf
        if answer is None:
            certified = self._certified(search)
            search.run(self.allowance if is_timed else replace(self.allowance, work=AUTO_WORK))
            answer = search.answer()
            if answer.upper_bound is not None:
                answer = replace(answer, upper_bound=min(answer.upper_bound, certified))
        if not answer.is_partial:
            return _chose("exact", "the search proved this team optimal", answer)
        if is_timed:
            return _chose("approx", _OUT_OF_TIME, answer)
        return _chose("approx", "exact did not finish in its fixed amount of work; a time limit sets another", answer)

    def _soon_proved(self, search: Search) -> Answer | None:
        """A short search settles most instances. Ties can hold it up where there are few teams to compare."""
        search.run(replace(self.allowance, work=FIRST_WORK))
        if search.is_proved:
            return search.answer()
        with suppress(TooLargeError, OutOfTimeError):
            self.allowance.stop_if_late()
            return Answer(exhaustive(self.instance, self.budget, self.objective, self.allowance)(), Fraction(1))
        return None

    def _certified(self, search: Search) -> Fraction:
        """An upper bound. For an additive reward it is that of `fptas`, whose team the search is given."""
        if self.instance.reward.known_class == RewardClass.ADDITIVE:
            epsilon, progress = min(self.epsilon, AUTO_EPSILON), self.allowance.report_or_stop
            with suppress(TooLargeError, OutOfTimeError):
                self.allowance.stop_if_late()
                answer = solve_fptas(self.instance, self.budget, self.objective, epsilon, progress, settle=True)
                search.offer(answer.team)
                return answer.upper_bound or Fraction(1)
        return Fraction(1)

    def _compared(self) -> Answer:
        """The best of all teams. That has no partial result, so under a time limit `approx` first provides one."""
        compare, fallback = exhaustive(self.watched, self.budget, self.objective, self.allowance), None
        if self.allowance.deadline < inf and len(self.instance.agents) <= MAX_APPROX_AGENTS:
            if self.objective.weights is None and not self.objective.best:
                raise InputError("a time limit takes an objective of your own only if it is BEST")
            fallback = self.named("approx")
            self.reward.remember(False)
        try:
            return Answer(compare(), Fraction(1))
        except OutOfTimeError:
            assert fallback is not None
            return fallback if fallback.guarantee == 1 else replace(fallback, note=_OUT_OF_TIME, is_partial=True)


def _chose(method: str, reason: str, answer: Answer) -> tuple[str, Answer]:
    return method, _noted(answer, f"auto chose {method}: {reason}")
