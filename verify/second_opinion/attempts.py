"""One attempt by cvc5 at one exported file.

z3 may help, but only in ways that cannot make a wrong answer look right: cvc5 is given a weaker problem where
`unsat` is expected, and a stronger one where `sat` is.
"""

import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Literal

from verify.engines.smt import script as smt

Answer = Literal["sat", "unsat", "unknown"]
_STATUS = re.compile(r"^\(set-info :status (\w+)\)", re.MULTILINE)
# In particular cvc5 is never told the expected answer.
_OBEYED = ("set-logic", "declare-const", "declare-fun", "define-fun", "assert")


@dataclass(frozen=True)
class Strategy:
    """With `hinted`, cvc5 gets z3's unsatisfiable core, or the values in z3's model.

    With `real` too, integers are relaxed to reals where `unsat` is expected.
    """

    name: str
    seconds: float
    options: tuple[tuple[str, str], ...] = ()
    hinted: bool = False
    real: bool = False


def stated_answer(text: str) -> str | None:
    return found[1] if (found := _STATUS.search(text)) else None


def _decide(text: str, strategy: Strategy) -> Answer:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    for name, value in (
        ("incremental", "false"),
        ("tlimit-per", str(max(1, int(strategy.seconds * 1000)))),
        *strategy.options,
    ):
        solver.setOption(name, value)
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    while not (command := parser.nextCommand()).isNull():
        reply = command.invoke(solver, parser.getSymbolManager()) if command.getCommandName() in _OBEYED else ""
        if "error" in reply:
            raise ValueError(reply.strip())
    result = solver.checkSat()
    return "sat" if result.isSat() else "unsat" if result.isUnsat() else "unknown"


def _core(lines: list[str], seconds: float) -> list[str] | None:
    import z3

    asserted = {f"assertion{at}": at for at, line in enumerate(lines) if line.startswith("(assert ")}
    guarded = list(lines)
    for name, at in asserted.items():
        guarded[at] = f"(declare-const {name} Bool) (assert (=> {name} {lines[at].removeprefix('(assert ')})"
    solver = z3.SimpleSolver()
    solver.set("timeout", int(seconds * 1000), "ctrl_c", False)
    solver.from_string("\n".join(guarded))
    if solver.check(*map(z3.Bool, asserted)) != z3.unsat:
        return None
    unneeded = set(asserted.values()) - {asserted[str(name)] for name in solver.unsat_core()}
    return [line for at, line in enumerate(lines) if at not in unneeded]


def _at_model(lines: list[str], seconds: float) -> list[str] | None:
    import z3

    from verify.engines.smt import solver

    model = solver.decide("\n".join(lines), solver.PATIENCE[:3]).model
    if model is None:
        return None
    pins = []
    for name in model.decls():
        value = model[name]
        if z3.is_bool(value) or z3.is_int_value(value):
            pins.append(f"(assert (= {name} {value.sexpr()}))")
        elif z3.is_rational_value(value):
            pins.append(f"(assert (= {name} {smt.show(Fraction(value.as_fraction()))}))")
    declared = {line.split()[1] for line in lines if line.startswith("(declare-const ")}
    return lines + [pin for pin in pins if pin.split()[2] in declared]


def attempt(task: tuple[Path, str], strategy: Strategy) -> Answer:
    """A hinted attempt can confirm the expected answer, and never contradict it."""
    file, expected = task
    text = file.read_text(encoding="utf-8")
    if not strategy.hinted:
        return _decide(text, strategy)
    lines = [line for line in text.split("\n") if line.startswith(("(declare-", "(define-", "(assert "))]
    hinted = (_core if expected == "unsat" else _at_model)(lines, strategy.seconds)
    logic = [line for line in text.split("\n") if line.startswith("(set-logic ")]
    text = "\n".join(logic + (lines if hinted is None else hinted))
    if strategy.real and expected == "unsat":
        text = re.sub(r"\(to_real (\w+)\)", r"\1", text).replace(" Int)", " Real)").replace("IRA)", "RA)")
    answer = _decide(text, strategy)
    return answer if answer == expected else "unknown"
