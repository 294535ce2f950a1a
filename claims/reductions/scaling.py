"""The instance that keeps the light agents and multiplies their costs by B′/B."""

from verify.notation import (
    B, Claim, Fuzz, L, Proof, S, Search, T, at, axioms, c, clause, constant, draws, f, g, i, implies, instance,
    is_budget, p, share, submodular, supports, termwise, valid, variable, xos, xos_by,
)  # fmt: skip

B1 = variable("B′")
scaled = instance("I′", L, reward=f, cost=lambda i: c(i) * (B1 / B))
budgets = is_budget(B) & is_budget(B1)


scaled_payments = claim = Claim(
    "scaled-payments",
    "Scaling the costs scales the payments",
    "Keep the light agents and multiply their costs by B′/B. The instance is valid, and each payment grows by B′/B.",
)
claim.assume(budgets=(B > 0) & (B1 > 0))
claim.conclude(valid=valid(on=scaled), payment=implies(S <= L, p(S, on=scaled) == B1 / B * p(S)))


@claim.proof
def _scaled(proof: Proof) -> None:
    proof.step(
        "The reward is unchanged, and no cost turns negative.", valid(on=scaled), by=[valid(on=scaled), axioms.monotone]
    )
    with proof.take("Take a member.", i, S):
        proof.step(
            "Its marginal is unchanged.",
            share(i, S, on=scaled) == B1 / B * share(i, S),
            by=[share],
            only=[B > 0, B1 > 0],
        )
    proof.conclude("Add up.", by=[termwise(p(S, on=scaled) == B1 / B * p(S))])


claim.control("payments do not change", {B1 / B * p(S): p(S)})
claim.check(Search(2), Fuzz(draws.monotone(), {B: draws.budget(), B1: draws.budget(), S: draws.subteam(L)}, cases=24))


scaled_profit = claim = Claim(
    "scaled-profit",
    "A cheap light team is profitable in the scaled instance",
    """Let T be a light team within the budget B. In the scaled instance it is within B′, and keeps at least the part
    1 − p(T)/B of its reward as profit. This carries Lemmas 4.7 and A.2, and unlike them can fail with one agent.""",
)
KEPT = constant("part kept", 1, tighter="11/10")
claim.assume(budgets=is_budget(B) & is_budget(B1), light=T <= L, cheap=p(T) <= B)
claim.conclude(feasible=p(T, on=scaled) <= B1, profit=B * g(T, on=scaled) >= (KEPT * B - p(T)) * f(T))


@claim.proof
def _profitable(proof: Proof) -> None:
    paid = proof.step(
        "Its payment grows by B′/B, and B′ ≤ 1.",
        (p(T, on=scaled) <= B1) & (B * p(T, on=scaled) <= p(T)),
        by=[scaled_payments(S=T).just("payment")],
    )
    proof.conclude("The rest is profit.", by=[g], only=[paid, is_budget(B), is_budget(B1), p(T) <= B])


claim.control("a tenth more is kept", {KEPT: "11/10"})
claim.check(Search(3), Fuzz(draws.xos(), {B: draws.budget(), B1: draws.budget(), T: draws.feasible(B, L)}, cases=15))


scaled_class = claim = Claim(
    "scaled-class",
    "Scaling keeps the class of the reward",
    "Keep the light agents and multiply their costs by B′/B. An XOS reward stays XOS, and a submodular one submodular.",
)
claim.assume(budgets=(B > 0) & (B1 > 0))
claim.conclude(xos=implies(xos(), xos(on=scaled)), submodular=implies(submodular(), submodular(on=scaled)))


@claim.proof
def _scaled_class(proof: Proof) -> None:
    with proof.case("The reward is XOS.", xos()):
        with proof.take("Take a light team.", T, L):
            proof.step("Its clause still supports it.", supports(clause, T, scaled), by=[at(xos, T)])
        proof.step(
            "So the scaled instance is XOS.",
            xos(on=scaled),
            by=[scaled_payments(S=L).just("valid"), xos_by(clause, scaled)],
        )
    proof.conclude("The marginals of light teams are unchanged.", by=[submodular])


claim.control("an XOS reward turns submodular", {submodular(): xos()})
claim.check(Fuzz(draws.xos(6), cases=15))
