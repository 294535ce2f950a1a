"""Remark B.1: with an additive reward, an additive objective is a knapsack problem."""

from budget_contracts import REWARD, WELFARE, Additive, Instance, mix
from budget_contracts.solver.plain_fptas import additive_objective_fptas
from claims.fptas.additive_payments import additive_payments, alone
from claims.fptas.cases import LOST_TO_ROUNDING, TABLE_LIMITS, uneven
from claims.fptas.knapsack import knapsack_fptas
from claims.fptas.table import ACCURACY, v
from claims.model.many_agents import many_additive
from verify.notation import (
    A, B, Claim, Example, Fuzz, I, Max, Proof, Remark, S, Search, T, Term, additive, c, constant, draws, epsilon, f,
    first, for_all, for_all_teams, implies, is_budget, n, named, optimum, p, psi, ratio, reward, run, share, single,
    size, total, w, weights, welfare,
)  # fmt: skip


def is_additive(goal: Term) -> Term:
    return for_all_teams(A, lambda X: goal(X) == total(X, lambda i: goal(single(i))))


remark_b_1 = claim = Claim(
    "remark-b.1",
    "Additive objectives are knapsack problems",
    """Let f and the objective ψ be additive, as reward and welfare then are. A team is within the budget exactly when
    its weights c_i/f({i}) fit in a knapsack of capacity B, and its value is the sum of its ψ({i}). So the knapsack's
    FPTAS finds a team within the budget that has 1 − ε of Max-ψ(B).""",
)
ONE = constant("multiple of ε", 1, tighter="1/10")
values = weights(lambda i: psi(single(i)))
claim.assume(
    additive=additive(), objective=is_additive(psi), budget=is_budget(B), accuracy=(epsilon > 0) & (epsilon <= 1)
)
claim.returns(T, run(additive_objective_fptas, I, B, psi, epsilon))
claim.runs_in(4 * n, Fuzz(many_additive, {psi: welfare, epsilon: ratio(1, 2)}, cases=5))
claim.conclude(
    weights=for_all(A, lambda i: implies(f(single(i)) > 0, alone(i) == c(i) / f(single(i)))),
    same_teams=for_all_teams(A, lambda X: (p(X) <= B) == (total(X, alone) <= B)),
    examples=is_additive(reward) & is_additive(welfare),
    feasible=p(T) <= B,
    value=psi(T) >= (1 - ONE * epsilon) * Max(psi, B),
)

claim.remark(
    Remark(
        "any-objective",
        """The text calls every additive objective NP-hard to maximise. Some are easy: for the number of agents hired,
        take the cheapest ones while the budget lasts, as here. Say it of reward and welfare.""",
        "typo",
        "the sentence before the remark",
        (p(first(2)) <= B) & for_all_teams(A, lambda X: implies(p(X) <= B, size(X) <= 2)),
        Example(Instance(Additive(["1/3"] * 3), ["1/30", "1/15", "1/10"]), {B: "1/2"}),
    )
)


@claim.proof
def _remark(proof: Proof) -> None:
    given, wanted = remark_b_1.statement.hypotheses, remark_b_1.statement.conclusions
    star = named("S*", optimum(psi, B))
    named_weights = proof.step("An agent's marginal alone is its value.", wanted["weights"], by=[share], only=[])
    same = proof.step(
        "Payments, rewards and welfare add up.",
        wanted["same_teams"] & wanted["examples"],
        by=[additive_payments],
        only=[additive()],
    )
    packed = proof.obtain("Pack the knapsack.", T, knapsack_fptas({v: values, w: alone, S: star}))
    found = proof.step(
        "The optimal team S* is one of the packings.",
        wanted["feasible"] & wanted["value"],
        only=[packed["feasible"], packed["value"], wanted["same_teams"], given["objective"], given["budget"]],
    )
    proof.conclude(outputs={T: T}, only=[named_weights, same, found])


claim.control(
    "a tenth of the error", {ONE: "1/10"}, example=Example(LOST_TO_ROUNDING, {B: 1, epsilon: "1/2", psi: reward})
)
claim.leaves_unchecked(
    "That the knapsack problem, and with it this one for reward and welfare, is NP-hard.", *TABLE_LIMITS
)
claim.check(
    Search(2, values={epsilon: [ratio(1, 2)]}),
    Fuzz(
        draws.mixed(uneven(6), draws.additive(6)),
        {psi: lambda case: case.choice((REWARD, WELFARE, mix(reward="1/3", welfare="2/3"))), epsilon: ACCURACY},
        ratio=((1 - psi(T) / Max(psi, B)) / epsilon, ONE),
        cases=16,
    ),
)
