"""Proposition B.2: an FPTAS for profit within a budget, when the reward is additive."""

from budget_contracts import Additive, Instance
from budget_contracts.solver import plain_fptas
from claims.fptas.additive_payments import additive_payments
from claims.fptas.best_row import best_row, chosen, profit_table, score, top, values, weight
from claims.fptas.cases import LOST_TO_ROUNDING, TABLE_LIMITS, uneven
from claims.fptas.table import ACCURACY, last_row, rounding, steps, table_row, unit_for
from claims.model.many_agents import some_additive
from verify.notation import (
    EMPTY, A, B, Citation, Claim, Example, Fuzz, I, Max, Proof, Remark, Search, Sort, T, Term, additive, all_of,
    axioms, chain, constant, draws, epsilon, f, floor, for_all, for_some, g, gap, i, implies, is_budget, j, k,
    maximum, n, named, optimum, p, profit, ratio, run, size, termwise, total, typo, variable,
)  # fmt: skip

V, row_of_star = variable("V", Sort.TEAM), variable("T(k̂)", Sort.TEAM)

proposition_b_2 = claim = Claim(
    "proposition-b.2",
    "An FPTAS for profit within a budget",
    """Let f be additive and ε > 0. Try each positive f({i}) as b, round the values down to multiples of δb, where
    δ = ε/n, and take the row of the table that is within the budget and has the best rounded profit. The most
    profitable of these teams has at least 1 − ε of Max-Profit(B). That takes time polynomial in n and 1/ε.""",
)
ONE = constant("multiple of ε", 1, tighter="1/10")
claim.assume(additive=additive(), budget=is_budget(B), accuracy=epsilon > 0)
claim.returns(T, run(plain_fptas.profit_fptas, I, B, epsilon))
claim.runs_in(4 * (n + 1) ** 2, Fuzz(some_additive, {epsilon: ratio(3, 4)}, cases=5))
claim.conclude(feasible=p(T) <= B, value=g(T) >= (1 - ONE * epsilon) * Max(profit, B))
star = named("S*", optimum(profit, B))
largest_value = named("b", maximum(star, values))
basics = [additive(), is_budget(B), epsilon > 0]

claim.remark(
    Remark(
        "unreached-rows",
        """T(k) is undefined when no team reaches k·δb, and we read the table as leaving such rows out. With the values
        1/2 and 1/4 and ε = 1/2, the rows run to 8 and both agents together reach 6. The proof is not affected, since
        S* reaches the one row that it needs.""",
        "convention",
        "the definition of T",
        all_of(*basics, largest_value > 0, steps(A, values, unit_for(A, largest_value)) == 6, last_row(A) == 8),
        Example(Instance(Additive(["1/2", "1/4"]), [0, 0]), {B: 1, epsilon: "1/2"}),
    )
)


def _good(team: Term) -> Term:
    return g(team) >= (1 - epsilon) * g(star)


def _the_right_guess(proof: Proof, guess: Term, signs: list[Term]) -> Term:
    """The paper's argument, for the run in which the guess is b. Returns its conclusion."""
    unit, last = unit_for(A, guess), last_row(A)
    hat, rounded = named("k̂", steps(star, values, unit)), unit * steps(star, values, unit)
    right = guess == largest_value
    positive = proof.step("[The unit δb is positive.]", unit > 0, only=signs)
    signs = [*signs, positive]
    sums = proof.step(
        "[S* is within the budget, and has at most n members, each worth at most b.]",
        all_of(
            p(star) == weight(star),
            f(star) == total(star, values),
            chain(0, weight(star), B),
            size(star) <= n,
            chain(guess, f(star), guess * size(star)),
        ),
        by=[
            additive_payments(S=star),
            largest_value,
            axioms.monotone(S=star),
            termwise(size(star) <= n),
            termwise(total(star, values) <= guess * size(star)),
        ],
        only=[right, guess > 0, *basics],
    )
    below = proof.step(
        "Write f̃(S*) = k̂·δb. It is at most f(S*).",
        rounded <= f(star),
        by=[rounding(S=star, v=values, u=unit).just("high")],
        only=[sums, *signs],
    )
    with proof.take("Take an agent.", j, A):
        proof.step("[Its rounded value is not negative.]", floor(values(j) / unit) >= 0, only=signs)
    reached = proof.step(
        "[So some team reaches k̂.]",
        chain(0, hat, steps(A, values, unit)),
        by=[termwise(0 <= hat), termwise(hat <= steps(A, values, unit))],
        only=[proof.last, *signs],
    )
    listed = proof.step("[It is a row of the table.]", hat <= last, only=[below, sums, *signs])
    row = proof.obtain("Take that row.", row_of_star, table_row({**profit_table(unit), k: hat}))
    lighter = proof.step(
        "By the definition of T, it is no heavier than S*, and so within the budget.",
        (weight(row_of_star) <= weight(star)) & (weight(row_of_star) <= B),
        only=[row["row"], sums, *signs],
    )
    found = proof.obtain("Take the best row.", [chosen, top], best_row(b=guess, k=hat, U=row_of_star))
    earns = _earns_its_score(proof, found, unit, signs)
    unnamed = proof.undefined("S")
    optimal = proof.step(
        "T* maximises the rounded profit, so it does as well as T(k̂).",
        score(unnamed, top, unit) >= score(unnamed, hat, unit),
        only=[found["best"], found["reaches"], row["row"], reached, listed, lighter, *signs],
        flaw=typo(
            "row",
            """The quantity that k* maximises sums over a team S that is never defined. Write T(k), as in the
            displays that follow. (The preceding sentence has T* maximise the true profit. That can be another row,
            which is then at least as good.)""",
            instead=score(chosen, top, unit) >= score(row_of_star, hat, unit),
        ),
    )
    matches = proof.step(
        "By the definition of T, that is at least the rounded profit of S*.",
        score(row_of_star, hat, unit) >= (1 - weight(star)) * rounded,
        only=[lighter, reached, *signs],
    )
    loses = proof.step(
        "Each member of S* loses at most δb.",
        rounded >= f(star) - n * unit,
        by=[rounding(S=star, v=values, u=unit).just("low")],
        only=[sums, *signs],
    )
    total_loss = proof.identity("That is ε·b in all.", n * unit == epsilon * guess)
    keeps = proof.step(
        "And b is at most f(S*).", rounded >= (1 - epsilon) * f(star), only=[loses, total_loss, sums, *signs]
    )
    ends = proof.step("Chain these.", g(chosen) >= (1 - weight(star)) * rounded, only=[earns, optimal, matches, *signs])
    return proof.step("So T* has 1 − ε of the optimum.", _good(chosen), by=[g(star)], only=[ends, keeps, sums, *signs])


def _earns_its_score(proof: Proof, found: Citation, unit: Term, signs: list[Term]) -> Term:
    worth = proof.step(
        "T* is within the budget, and earns at least its rounded value.",
        all_of(
            p(chosen) == weight(chosen),
            p(chosen) <= B,
            f(chosen) >= top * unit,
        ),
        by=[additive_payments(S=chosen), rounding(S=chosen, v=values, u=unit).just("high")],
        only=[found["feasible"], found["reaches"], *signs],
    )
    return proof.step(
        "So its profit is at least its rounded profit.",
        g(chosen) >= score(chosen, top, unit),
        by=[g],
        only=[worth, *signs],
    )


@claim.printed_proof
def _printed(proof: Proof) -> None:
    def is_b(who: Term) -> Term:
        return (values(who) == largest_value) & (values(who) > 0)

    guessable = for_some(A, is_b)
    guessed = proof.step(
        "The largest value b in an optimal team S* is one of the n values. (We supply: δb can divide.)",
        guessable,
        by=[largest_value],
        flaw=gap(
            "nothing-to-guess",
            """An edge case: there is no positive b to round by when the optimal team is empty. The same goes for a
            guess f({i}) = 0. Try only the positive values, and keep the empty team as a candidate: it is optimal
            whenever none of them is b.""",
            instead=guessable | (g(star) == 0),
            by=[largest_value, additive_payments(S=star), termwise(total(star, values) <= 0), g],
            example=Example(Instance(Additive(["1/2"]), [1]), {B: 1, epsilon: "1/2"}),
        ),
    )
    kept = all_of(V <= A, T <= A, p(T) <= B, g(T) >= 0, for_all(V, lambda j: implies(is_b(j), _good(T))))
    with proof.loop(
        "Run the algorithm with each value as the guess; V are done, and T is the best so far.",
        {V: EMPTY, T: EMPTY},
        while_=V != A,
        invariant=kept,
        decreasing=size(A - V),
        by=[g(EMPTY)],
    ):
        proof.pick("[Take the next.]", i, A - V)
        closer = proof.step(
            "[One guess fewer is left.]",
            (size(A - (V + i)) < size(A - V)) & (n > 0),
            by=[termwise(size(A - (V + i)) < size(A - V))],
            only=[],
        )

        def keep_the_better(known: list[Term]) -> None:
            with proof.case("T* is the best so far.", g(chosen) > g(T)) as better:
                proof.repeat({V: V + i, T: chosen}, only=[*known, kept, closer, better])
            proof.repeat({V: V + i}, only=[*known, kept, closer, ~better])

        with proof.case("Its value is b.", is_b(i)):
            good = _the_right_guess(proof, values(i), [values(i) > 0, n > 0, *basics])
            keep_the_better([good, p(chosen) <= B])
        with proof.case("It has another positive value.", values(i) > 0):
            proof.obtain("Take the best row.", [chosen, top], best_row(b=values(i), k=0, U=EMPTY))
            cheap = proof.step(
                "T* is within the budget.",
                p(chosen) <= B,
                by=[additive_payments(S=chosen)],
                only=[weight(chosen) <= B, additive()],
            )
            keep_the_better([cheap, ~is_b(i)])
        proof.repeat({V: V + i}, only=[kept, closer, ~(values(i) > 0)])
    proof.conclude(outputs={T: T}, only=[kept, ~(V != A), guessed])


claim.control("a tenth of the error", {ONE: "1/10"}, example=Example(LOST_TO_ROUNDING, {B: 1, epsilon: "1/2"}))
claim.control("it beats the optimum", {ONE: -1})
claim.leaves_unchecked(
    "That the problem is NP-hard, which the paper takes from Dütting, Ezra, Feldman and Kesselheim.",
    *TABLE_LIMITS,
)
claim.check(
    Search(1, deep=2, values={epsilon: [ratio(2, 3)]}),
    Fuzz(
        draws.mixed(uneven(5), draws.additive(5)),
        {epsilon: ACCURACY},
        ratio=((1 - g(T) / Max(profit, B)) / epsilon, ONE),
        cases=16,
    ),
    # The most valuable agent is out of reach, and rounding to its scale would erase the other.
    Fuzz(lambda _: Instance(Additive(["9/10", "1/100"]), [1, "1/1000"]), {epsilon: ACCURACY}, cases=5),
)
