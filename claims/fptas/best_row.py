"""The team that the FPTAS for profit picks from one table."""

from fractions import Fraction

from budget_contracts import Additive, Instance
from budget_contracts.exact import Team
from budget_contracts.solver import plain_fptas
from claims.fptas.additive_payments import alone
from claims.fptas.table import E, P, is_row, last_row, steps, table_row, u, unit_for, v
from verify.notation import (
    EMPTY, A, B, Claim, Example, Fuzz, I, Proof, Sort, T, Term, U, all_of, b, chain, draws, epsilon, f, floor, g, i,
    if_else, implies, k, maximum, n, ratio, run, single, smallest, termwise, total, variable, w, weights,
)  # fmt: skip

chosen = variable("T*", Sort.TEAM)
top, m = variable("k*", Sort.INT), variable("m", Sort.INT)
values = weights(lambda i: f(single(i)))


def weight(group: Term) -> Term:
    return total(group, alone)


def score(group: Term, row: Term, unit: Term) -> Term:
    return (1 - weight(group)) * (row * unit)


def profit_table(unit: Term) -> dict[Term, Term]:
    return {E: A, v: values, w: alone, u: unit}


def _best_team(on: Instance, budget: Fraction, guess: Fraction, accuracy: Fraction) -> Team:
    return plain_fptas.best_row(on, budget, guess, accuracy)[1]


def _best_number(on: Instance, budget: Fraction, guess: Fraction, accuracy: Fraction) -> int:
    return plain_fptas.best_row(on, budget, guess, accuracy)[0]


best_row = claim = Claim(
    "best-row",
    "The row with the best rounded profit",
    """Given b, let T* be the row k* that maximises (1 − weight)·k·δb among the rows within the budget. It has k* units,
    and no other row U within the budget, for k ≤ ⌈n/δ⌉, does better.""",
)
unit = unit_for(A, b)
claim.assume(signs=(B >= 0) & (b > 0) & (epsilon > 0) & (n > 0))
claim.returns(chosen, run(_best_team, I, B, b, epsilon))
claim.returns(top, run(_best_number, I, B, b, epsilon, gives=Sort.INT))
competes = all_of(chain(0, k, last_row(A)), is_row(U, k, A, values, alone, unit), weight(U) <= B)
claim.conclude(
    feasible=weight(chosen) <= B,
    reaches=chain(0, top, steps(chosen, values, unit)),
    best=implies(competes, score(U, k, unit) <= score(chosen, top, unit)),
)


@claim.proof
def _best_row(proof: Proof) -> None:
    signs, wanted = best_row.statement.hypotheses["signs"], best_row.statement.conclusions
    positive = proof.step("The unit is positive.", unit > 0)
    everyone = steps(A, values, unit)
    with proof.take("Take an agent.", i, A):
        proof.step("It has no negative number of units.", floor(values(i) / unit) >= 0, only=[signs, positive])
    reached = proof.step(
        "So U has no more units than all agents together.",
        steps(U, values, unit) <= everyone,
        by=[termwise(steps(U, values, unit) <= everyone)],
    )
    counts = all_of(k >= 0, steps(U, values, unit) >= k, weight(U) <= B)
    beaten = implies(counts & (k < m), score(U, k, unit) <= score(chosen, top, unit))
    kept = all_of(chosen <= A, m >= 1, wanted["feasible"], wanted["reaches"], beaten)
    more = m <= smallest(last_row(A), everyone)
    with proof.loop(
        "Go up the table; m is the next row, and T* is the best so far.",
        {m: 1, chosen: EMPTY, top: 0},
        while_=more,
        invariant=kept,
        decreasing=everyone - m,
    ):
        row = proof.obtain("Take the row.", P, table_row({**profit_table(unit), k: m}))
        lighter = proof.step(
            "If it is U's row, it is no heavier than U.",
            implies(counts & (k == m), weight(P) <= weight(U)) & (weight(P) >= 0),
            by=[termwise(weight(P) >= 0)],
            only=[row["row"], signs],
        )
        matched = proof.step(
            "Then it is within the budget, and does as well.",
            implies(counts & (k == m), (weight(P) <= B) & (score(U, k, unit) <= score(P, m, unit))),
            only=[lighter, signs, positive],
        )
        known = [matched, kept, more, signs, steps(P, values, unit) >= m]
        wins = (weight(P) <= B) & (score(P, m, unit) > score(chosen, top, unit))
        with proof.case("It is the best so far.", wins):
            proof.repeat({m: m + 1, chosen: P, top: m}, only=[*known, wins])
        proof.repeat({m: m + 1}, only=[*known, ~wins])
    proof.conclude(outputs={chosen: chosen, top: top}, only=[kept, ~more, reached, signs])


claim.control(
    "it has the best true profit of all rows",
    {claim.statement.conclusions["best"]: implies(competes, g(U) <= g(chosen))},
    example=Example(Instance(Additive(["1/2", "9/20"]), [0, "1/5"]), {B: 1, b: "1/2", epsilon: 1, k: 3, U: A}),
)
claim.check(
    Fuzz(
        draws.additive(4),
        {
            epsilon: draws.any_of(1, ratio(2, 3)),
            b: maximum(A, values),
            k: lambda case: case.integer(0, int(case.value(if_else(b > 0, steps(A, values, unit), 0)))),
            U: if_else(b > 0, table_row(profit_table(unit)).giving(T).outputs[T], EMPTY),
        },
        cases=15,
    )
)
