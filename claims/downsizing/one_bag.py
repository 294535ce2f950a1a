"""The inner loop of Algorithm 1, which the best bag also uses."""

from collections.abc import Mapping

from budget_contracts.downsizing import Chooser, take_bag
from budget_contracts.exact import Extended, Team
from claims.model.many_agents import many_additive
from verify.notation import (
    CHOICE, EMPTY, Claim, Fuzz, Proof, Search, Sort, U, chain, draws, for_all, i, implies, maximum, run, single,
    size, termwise, total, variable, w,
)  # fmt: skip

limit, cap = variable("limit", above=True), variable("cap", above=True)
W = variable("W", Sort.TEAM)


def _one_bag(pool: Team, weight: Mapping[int, Extended], closes_at: Extended, choose: Chooser) -> Team:
    return take_bag(set(pool), weight, closes_at, choose)


one_bag = claim = Claim(
    "one-bag",
    "Filling one bag",
    """Move agents from a pool into a bag until its weight passes a limit. If no agent weighs more than a cap, the bag
    weighs at most the limit plus the cap. It is past the limit unless it took the whole pool.""",
)
claim.assume(limit=limit >= 0, cap=cap >= 0, small=for_all(U, lambda i: chain(0, w(i), cap)))
claim.returns(W, run(_one_bag, U, w, limit, CHOICE))
claim.runs_in(0, Fuzz(many_additive, {cap: maximum(U, w)}, cases=5))
claim.conclude(
    inside=W <= U,
    light=total(W, w) <= limit + cap,
    full=(W == U) | (total(W, w) > limit),
    progress=implies(U != EMPTY, W != EMPTY),
)


@claim.proof
def _proof(proof: Proof) -> None:
    with proof.loop(
        "Fill the bag.",
        {W: EMPTY},
        while_=(W != U) & (total(W, w) <= limit),
        invariant=(W <= U) & (total(W, w) <= limit + cap),
        decreasing=size(U - W),
    ):
        proof.pick("Choose any agent who is left.", i, U - W)
        proof.repeat(
            {W: W + i},
            by=[
                termwise(total(W + i, w) == total(W, w) + total(single(i), w)),
                termwise(size(U - (W + i)) < size(U - W)),
            ],
        )
    proof.conclude(outputs={W: W})


claim.control("agents of any weight", drop="small")
claim.check(
    Search(6, deep=8),
    Fuzz(
        draws.blank(),
        {w: draws.numbers(infinite=True), U: draws.subteam(), cap: maximum(U, w), limit: draws.between(0, 2)},
    ),
)
