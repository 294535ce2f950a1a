"""Subadditivity, extended from two parts to many."""

from claims.model.class_hierarchy import class_inclusions
from verify.notation import (
    EMPTY, A, Claim, Fuzz, Proof, S, Search, T, Term, U, at, cost, draws, f, i, implies, is_subadditive, psi, reward,
    single, size, splits_subadditively, subadditive, termwise, total, welfare,
)  # fmt: skip

subadditive_singles = claim = Claim(
    "subadditive-singles",
    "Peeling agents off a subadditive function",
    """If ψ is subadditive on disjoint teams, removing some members from S loses at most the sum of their values
    alone.""",
)


def singles(group: Term) -> Term:
    return total(group, lambda i: psi(single(i)))


claim.assume(subadditive=splits_subadditively(psi), subteam=T <= S)
claim.conclude(peeled=psi(S) <= psi(S - T) + singles(T))


@claim.proof
def _proof(proof: Proof) -> None:
    with proof.loop(
        "Remove the members of T one by one; U has gone so far.",
        {U: EMPTY},
        while_=U != T,
        invariant=(U <= T) & (psi(S) <= psi(S - U) + singles(U)),
        decreasing=size(T - U),
    ):
        proof.pick("Take another.", i, T - U)
        proof.step(
            "Split it off.",
            psi(S - U) <= psi(single(i)) + psi(S - (U + i)),
            by=[at(splits_subadditively(psi), S - U, single(i))],
        )
        proof.repeat(
            {U: U + i},
            by=[termwise(singles(U + i) == singles(U) + singles(single(i))), termwise(size(T - (U + i)) < size(T - U))],
        )


claim.control("any set function", drop="subadditive")
claim.check(
    Search(6, deep=7),
    Fuzz(draws.subadditive(), {psi: draws.subadditive_function, S: draws.subteam(), T: draws.subteam(S)}),
)


subadditive_as_function = claim = Claim(
    "subadditive-as-function",
    "Subadditive on all teams, and on disjoint ones",
    """A subadditive set function is subadditive on disjoint teams. So are a subadditive reward and its welfare.""",
)
claim.conclude(
    function=implies(is_subadditive(psi), splits_subadditively(psi)),
    reward=implies(subadditive(), is_subadditive(reward) & splits_subadditively(reward)),
    welfare=implies(subadditive(), splits_subadditively(welfare)),
)


@claim.proof
def _disjoint(proof: Proof) -> None:
    with proof.take("Take a team.", S, A):
        with proof.take("Split it into T and the rest.", T, S):
            proof.step(
                "The parts are disjoint, so their costs add up.",
                implies(is_subadditive(psi), psi(S) <= psi(T) + psi(S - T))
                & implies(subadditive(), (f(S) <= f(T) + f(S - T)) & (cost(S) == cost(T) + cost(S - T))),
                by=[
                    at(is_subadditive(psi), T, S - T),
                    at(subadditive, T, S - T),
                    termwise(cost(S) == cost(T) + cost(S - T)),
                ],
            )
    proof.step(
        "The two definitions agree on f.",
        implies(subadditive(), is_subadditive(reward)),
        by=[subadditive, is_subadditive],
        only=[],
    )
    proof.conclude(by=[splits_subadditively])


claim.control("welfare is subadditive on all teams", {splits_subadditively(welfare): is_subadditive(welfare)})
claim.check(Search(4, deep=5), Fuzz(draws.subadditive(8), {psi: draws.subadditive_function}, cases=20))
reward_is_subadditive = [class_inclusions(), subadditive_as_function(psi=reward)]
