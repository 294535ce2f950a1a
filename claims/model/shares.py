"""How an agent's share changes from one team to another. The paper uses these facts throughout."""

from verify.notation import (
    Claim, Fuzz, Proof, S, Search, T, at, axioms, constant, draws, i, implies, marginal, member, p, share, single,
    subadditive, submodular, termwise, total,
)  # fmt: skip

share_comparison = claim = Claim(
    "share-comparison",
    "Shares fall as marginals rise",
    """If an agent's marginal in a subteam T is at least its marginal in S, its share in T is at most its share in S.
    Half the marginal at most doubles the share.""",
)
TWO = constant("share factor", 2, tighter="3/2")
claim.assume(subteam=T <= S, belongs=member(i, T))
claim.conclude(
    whole=implies(marginal(i, T) >= marginal(i, S), share(i, T) <= share(i, S)),
    half=implies(2 * marginal(i, T) >= marginal(i, S), share(i, T) <= TWO * share(i, S)),
)


@claim.proof
def _comparison(proof: Proof) -> None:
    proof.conclude("A share is a fixed cost over the marginal.", by=[share, axioms.monotone(T=S - i, S=S)])


claim.control("half the marginal costs 3/2 of the share", {TWO: "3/2"})
claim.check(Search(3), Fuzz(draws.monotone(), {S: draws.subteam(), T: draws.subteam(S), i: draws.member_of(T)}))


share_alone = claim = Claim(
    "share-alone",
    "An agent is cheapest alone",
    "With a subadditive reward, a member's payment alone is at most its share in the team, and so at most p(S).",
)
claim.assume(subadditive=subadditive(), belongs=member(i, S))
claim.conclude(alone=p(single(i)) <= share(i, S), part=share(i, S) <= p(S))


@claim.proof
def _alone(proof: Proof) -> None:
    proof.step("By subadditivity.", marginal(i, S) <= marginal(i, single(i)), by=[at(subadditive, S - i, single(i))])
    proof.step(
        "So the share alone is smaller.", p(single(i)) <= share(i, S), by=[share_comparison(T=single(i), S=S, i=i)]
    )
    proof.conclude("The other shares are not negative.", by=[termwise(total(single(i), lambda j: share(j, S)) <= p(S))])


claim.control("any monotone reward", drop="subadditive")
claim.check(
    Search(6, deep=8, relax=[share_comparison(T=single(i), S=S, i=i)]),
    Fuzz(draws.subadditive(), {S: draws.subteam(), i: draws.member_of(S)}),
)


submodular_payments = claim = Claim(
    "submodular-payments",
    "Submodular shares grow with the team",
    "With a submodular reward, a subteam's payment is at most its members' shares in the whole team, so p is monotone.",
)
shares_in_team = total(T, lambda i: share(i, S))
claim.assume(submodular=submodular(), subteam=T <= S)
claim.conclude(shares=p(T) <= shares_in_team, monotone=shares_in_team <= p(S))


@claim.proof
def _submodular(proof: Proof) -> None:
    proof.step(
        "Each member's marginal is larger in the subteam.",
        p(T) <= shares_in_team,
        by=[at(submodular, S, T), share_comparison(T=T, S=S), termwise(p(T) <= shares_in_team)],
    )
    proof.conclude("The other shares are not negative.", by=[termwise(shares_in_team <= p(S))])


claim.control("any monotone reward", drop="submodular")
claim.check(
    Search(6, deep=7, relax=[share_comparison(T=T, S=S)]),
    Fuzz(draws.submodular(), {S: draws.subteam(), T: draws.subteam(S)}),
)
