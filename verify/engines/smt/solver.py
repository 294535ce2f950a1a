"""z3, behind one function for whole problems and one class for problems that grow."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, Literal

import z3

from budget_contracts.exact import INFINITY, Extended
from verify.engines.smt import script as smt
from verify.engines.smt.script import Bool, Number, Script

Status = Literal["sat", "unsat", "unknown"]

PATIENCE = (1, 5, 25, 125)
"""The work allowed to each strategy in each round, in units of `work_for`. No clock is read."""
DEEP_PATIENCE = (*PATIENCE, 1000)

_SESSION_WORK, _MOST_WORK = 2_000_000, 50_000_000
_STATUS: dict[int, Status] = {1: "sat", -1: "unsat", 0: "unknown"}
_STRATEGIES: tuple[Callable[[Any], Any], ...] = (
    lambda context: z3.SimpleSolver(ctx=context),
    lambda context: z3.Then("simplify", "propagate-values", "solve-eqs", "qfnra-nlsat", ctx=context).solver(),
    lambda context: z3.Then("simplify", "propagate-values", "solve-eqs", "simplify", "smt", ctx=context).solver(),
)


@dataclass(frozen=True)
class Answer:
    status: Status
    model: Any = None

    def truth(self, formula: Bool) -> bool:
        return formula if isinstance(formula, bool) else bool(z3.is_true(self._evaluate(formula)))

    def value(self, unknown: Number) -> Extended:
        """A solver variable's value. An irrational one is rounded, so the caller must recheck exactly."""
        if self.truth(unknown.above) or self.truth(unknown.below):
            return INFINITY if self.truth(unknown.above) else -INFINITY
        if isinstance(unknown.top, Fraction):
            return unknown.top
        value = self._evaluate(f"(= {unknown.top} 0.0)", argument=True)
        return Fraction((value.approx(12) if z3.is_algebraic_value(value) else value).as_fraction())

    def is_irrational(self, unknown: Number) -> bool:
        if isinstance(unknown.top, Fraction):
            return False
        return bool(z3.is_algebraic_value(self._evaluate(f"(= {unknown.top} 0.0)", argument=True)))

    def _evaluate(self, formula: str, argument: bool = False) -> Any:
        sorts = {"b": z3.Bool, "i": z3.Int, "r": z3.Real}
        words = formula.replace("(", " ").replace(")", " ").split()
        context = self.model.ctx
        names = {word: sorts[word[0]](word, context) for word in words if word[0] in sorts and word[1:].isdigit()}
        parsed = z3.parse_smt2_string(f"(assert {formula})", decls=names, ctx=context)[0]
        return self.model.eval(parsed.arg(0) if argument else parsed, model_completion=True)


def work_for(characters: int) -> int:
    """In z3's own count of its steps: about twice what most problems of this length need."""
    return 30_000 + 4 * characters


def _attempt(strategy: Callable[[Any], Any], effort: int, seed: int, context: Any, text: str) -> Answer:
    """z3 orders terms by their age, so only a context of its own keeps a problem apart from the earlier ones."""
    z3.set_param("smt.random_seed", seed, "nlsat.seed", seed)
    solver = strategy(context or z3.Context())
    solver.set(
        "rlimit", min(effort * work_for(len(text)), _MOST_WORK * max(1, effort // PATIENCE[-1])), "ctrl_c", False
    )
    solver.from_string(text)
    status = _STATUS[solver.check().r]
    return Answer(status, solver.model() if status == "sat" else None)


def attempts(patience: Sequence[int], context: Any = None) -> Iterator[tuple[int, Callable[[str], Answer]]]:
    """Each strategy in turn, and then each again with more work and another seed. Each comes with its round."""
    for seed, effort in enumerate(patience):
        yield from ((seed + 1, partial(_attempt, way, effort, seed, context)) for way in _STRATEGIES)


def decide(text: str, patience: Sequence[int] = PATIENCE, context: Any = None) -> Answer:
    answers = (attempt(text) for _, attempt in attempts(patience, context))
    return next((answer for answer in answers if answer.status != "unknown"), Answer("unknown"))


def under(script: Script, conditions: Sequence[Bool]) -> str:
    return "\n".join((script.text(), *(f"(assert {smt.show(condition)})" for condition in conditions)))


class Session:
    """Many questions about one script, which may grow between them.

    Each refutation is remembered by its core, which settles most later questions with no call to z3.
    """

    def __init__(self, script: Script) -> None:
        self.script, self._sent = script, 0
        self._switches: dict[Bool, Any] = {}
        self._conditions: dict[int, Bool] = {}
        self._cores: list[frozenset[Bool]] = []

    @cached_property
    def _solver(self) -> Any:
        solver = z3.SimpleSolver(ctx=z3.Context())
        solver.set("rlimit", _SESSION_WORK, "random_seed", 0, "ctrl_c", False)
        return solver

    def refuted(self, conditions: Sequence[Bool]) -> bool:
        """Whether an earlier answer already rules these conditions out."""
        return any(map(frozenset(conditions).issuperset, self._cores))

    def status(self, conditions: Sequence[Bool]) -> Status:
        if self.refuted(conditions):
            return "unsat"
        lines, self._sent = self.script.lines[self._sent :], len(self.script.lines)
        for condition in conditions:
            if condition not in self._switches:
                name = f"switch{len(self._switches)}"
                switch = self._switches[condition] = z3.Bool(name, self._solver.ctx)
                self._conditions[switch.get_id()] = condition
                lines.append(f"(declare-const {name} Bool) (assert (=> {name} {smt.show(condition)}))")
        if lines:
            self._solver.from_string("\n".join(lines))
        # The C call skips the Python wrapper's conversions, which cost more than most of these checks.
        switches = (z3.Ast * len(conditions))(*(self._switches[condition].ast for condition in conditions))
        status = _STATUS[
            z3.Z3_solver_check_assumptions(self._solver.ctx.ref(), self._solver.solver, len(conditions), switches)
        ]
        if status == "unsat":
            self._cores.append(frozenset(self._conditions[switch.get_id()] for switch in self._solver.unsat_core()))
        return status

    def check(self, conditions: Sequence[Bool]) -> Answer:
        status = self.status(conditions)
        return Answer(status, self._solver.model() if status == "sat" else None)
