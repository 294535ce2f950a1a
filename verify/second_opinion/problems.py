"""The problems that z3 answers for a proof or a search, each as a standalone SMT-LIB 2 text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Literal

from budget_contracts.cli.messages import printable
from verify.engines.proof import prover
from verify.engines.search import search
from verify.engines.smt import script as smt
from verify.engines.smt.script import Bool, Script
from verify.language.claim import Claim
from verify.language.proof import build
from verify.language.render import text
from verify.language.tree import Assertion, Step
from verify.run.jobs import Settings
from verify.run.searching import depth, patience_for

Expected = Literal["sat", "unsat"]
_WIDTH = 118
_NUMBER = re.compile(r"\d+\.\d+|\(/ \d+\.0 \d+\.0\)|\(- (?:\d+\.0|\(/ \d+\.0 \d+\.0\))\)")
_BRACKETS = re.compile(r"[() ]")


class UndecidedError(Exception):
    """z3 gave no answer, so there is none to expect."""


@dataclass(frozen=True)
class Problem:
    """`unit` is the step or the search that the problem belongs to."""

    unit: str
    name: str
    expected: Expected
    text: str


def _is_linear(body: str) -> bool:
    """The engines write a linear product as (* NUMBER TERM)."""
    for product in re.finditer(r"\(\* ", body):
        scale, level = _NUMBER.match(body, product.end()), 0
        if scale is None:
            return False
        for mark in _BRACKETS.finditer(body, scale.end() + 1):
            level += {"(": 1, ")": -1, " ": 0}[mark[0]]
            if level < 0:
                break
            if level == 0 and mark[0] == " ":
                return False
    return True


def _standalone(notes: Sequence[str], script: Script, expected: Expected, *asserted: Bool) -> str:
    extra = [f"(assert {smt.show(formula)})" for formula in asserted]
    bare = "\n".join((script.text(), *extra))
    logic = f"QF_{'L' if _is_linear(bare) else 'N'}{'IRA' if ' Int)' in bare else 'RA'}"
    comments = [f"; {line}" for note in notes for line in wrap(printable(note), _WIDTH, subsequent_indent="  ")]
    header = ["(set-info :smt-lib-version 2.6)", f"(set-logic {logic})", f"(set-info :status {expected})"]
    return "\n".join((*comments, *header, script.text(commented=True), *extra, "(check-sat)", "(exit)", ""))


def _of_step(claim: Claim, unit: str, step: Step, assertion: Assertion) -> Iterator[Problem]:
    for number, obligation in enumerate(prover.obligations(step, assertion), 1):
        decision = prover.discharge(obligation)
        if decision.outcome == "unknown" or decision.script is None:
            raise UndecidedError(f"{unit}: {decision.detail}")
        expected: Expected = "unsat" if decision.outcome == "holds" else "sat"
        notes = [
            f"{claim.id} ({claim.title}), {unit}: {step.text}",
            f"To show, for {obligation.purpose}: {text(obligation.goal)}",
            "The assertions are the step's premises and reasons, at the teams and agents that it mentions, and the"
            " negation of what is to show. Denominators are cleared, and a flag says that a quantity is infinite.",
            f"Expected: {expected}, since it {'follows' if expected == 'unsat' else 'does not follow'}.",
        ]
        yield Problem(unit, f"{unit} {number}", expected, _standalone(notes, decision.script, expected))
        if expected == "sat":
            return


def of_proof(claim: Claim, name: str) -> Iterator[Problem]:
    """A step that sympy or exact evaluation decides contributes only its side conditions."""
    for step in build(claim, name).steps:
        yield from _of_step(claim, f"{name} step {step.number}", step, step.stated)
        if step.mended:
            yield from _of_step(claim, f"{name} step {step.number} mended", step, step.mended)


def pruned(paths: Sequence[Sequence[Bool]]) -> list[Bool]:
    """Each branch that leaves the explored paths. The paths cover every instance if none of these can be taken."""
    explored = dict.fromkeys(tuple(path[:length]) for path in paths for length in range(1, len(path) + 1))
    siblings = ((*prefix[:-1], smt.negate(prefix[-1])) for prefix in explored)
    return [smt.every(sibling) for sibling in siblings if sibling not in explored] if paths else [True]


def _of_case(verdict: search.Verdict) -> Iterator[tuple[str, Expected, str, Bool]]:
    if verdict.encoding.script.contradictory:
        return
    if verdict.answer.status == "sat":
        yield "counterexample", "sat", "the conclusion fails on some instance", smt.every(verdict.paths[-1])
        return
    if (violated := smt.some(map(smt.every, verdict.paths))) is not False:
        paths = f" on any of the code's {len(verdict.paths)} paths" * (len(verdict.paths) > 1)
        yield "violation", "unsat", f"no instance meets the hypotheses and fails the conclusion{paths}", violated
    if (missed := smt.some(pruned([path[:-1] for path in verdict.paths]))) is not False:
        yield "coverage", "unsat", "no instance makes the code take a branch that the search left out", missed


def of_search(claim: Claim, which: str, settings: Settings) -> Iterator[Problem]:
    """Like the search itself, this stops at the first counterexample."""
    plan, unit = claim.searches[int(which) - 1], f"search {which}"
    exhaustive, patience = search.exhaustive_up_to(claim, plan), patience_for(claim, settings)
    for size in search.sizes(claim, plan, depth(plan, settings)):
        relaxed = " Some words are free, but for the claims that the search cites." * search.is_relaxed(plan, size)
        for number, verdict in enumerate(search.verdicts(claim.statement, plan, size, exhaustive, patience), 1):
            if verdict.answer.status == "unknown":
                raise UndecidedError(f"z3 gave no answer at {verdict.case.label}")
            for name, expected, meaning, formula in _of_case(verdict):
                notes = [
                    f"{claim.id} ({claim.title}), {unit}, at {verdict.case.label}.",
                    f"The assertions describe each instance of this case that meets the hypotheses.{relaxed}",
                    f"Expected: {expected}, since {meaning}. The last assertion asks for one.",
                ]
                body = _standalone(notes, verdict.encoding.script, expected, formula)
                yield Problem(unit, f"{unit} n{size} case {number} {name}", expected, body)
            if verdict.answer.status == "sat":
                return
