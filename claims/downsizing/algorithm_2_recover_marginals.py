"""Algorithm 2. Its printed analysis is the proof of Lemma 3.3."""

from budget_contracts import XOS, Additive, Instance
from claims.downsizing.recovery import recovered, recovers
from claims.model.xos_marginal_sum import xos_marginal_sum
from verify.notation import (
    A, Claim, Example, Proof, Remark, S, T, Term, U, all_of, axioms, f, for_some, i, marginal, single, size, termwise,
    total, typo, variable, xos,
)  # fmt: skip

lost = variable("lost")


algorithm_2 = claim = Claim(
    "algorithm-2",
    "Recovering marginals",
    """Start from a subteam T of S, and keep dropping an agent whose marginal is below half its marginal in S. With an
    XOS reward, what remains has half of f(T), and every member has half of its marginal in S. The paper drops the
    agent with the least ratio of the two marginals, which is one such choice.""",
)
claim.conclude(inside=U <= T)
recovers(claim)
claim.returns(U, recovered)

claim.remark(
    Remark(
        "zero-marginal",
        """The algorithm picks the agent with the least f_U(i)/f_S(i), and f_S(i) can be 0. This companion chooses only
        among the agents who violate the loop's condition, whose f_S(i) is positive, and checks every such choice.""",
        "convention",
        "Algorithm 2, line 3",
        shows=all_of(
            xos(),
            T <= S,
            for_some(T, lambda i: marginal(i, T) < marginal(i, S) / 2),
            for_some(T, lambda i: marginal(i, S) == 0),
        ),
        example=Example(Instance(XOS([["1/3", "1/3", "1/3", 0], [0, "3/5", 0, 0]]), [0] * 4), {S: A, T: [1, 2, 4]}),
    )
)


def weak(who: Term) -> Term:
    return marginal(who, U) < marginal(who, S) / 2


def marginals(group: Term) -> Term:
    return total(group, lambda i: marginal(i, S))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    dropped = T - U
    with proof.loop(
        "Add up the marginals that the dropped agents had when they left.",
        {U: T, lost: 0},
        while_=for_some(U, weak),
        invariant=all_of(U <= T, f(U) == f(T) - lost, lost <= marginals(dropped) / 2),
        decreasing=size(U),
    ):
        proof.pick("Drop an agent who has lost more than half.", i, U, where=weak(i))
        grows = marginals(T - (U - i)) == marginals(dropped) + marginals(single(i))
        proof.repeat({U: U - i, lost: lost + marginal(i, U)}, by=[termwise(grows), termwise(size(U - i) < size(U))])
    half_lost = f(T) - marginals(dropped) / 2
    proof.step(
        "The sum telescopes, and each of its terms is below half a marginal in S.",
        f(U) > half_lost,
        flaw=typo(
            "strict",
            "The strict inequality in the derivation should be ≥: its sides are equal when no agent is dropped.",
            instead=f(U) >= half_lost,
            example=Example(Instance(Additive([1]), [0]), {S: A, T: A}),
        ),
    )
    proof.step(
        "Compare those marginals with the reward of the dropped agents.",
        half_lost == f(T) - f(dropped) / 2,
        by=[xos_marginal_sum(T=dropped, S=S)],
        flaw=typo(
            "equality",
            "The line that uses the bound on a sum of marginals is printed with =, and the bound gives ≥.",
            instead=half_lost >= f(T) - f(dropped) / 2,
            example=Example(
                Instance(XOS([["1/3", "1/3", "1/3"], ["1/2", 0, 0], [0, "3/5", 0]]), [0, 0, 0]), {S: A, T: [1, 2]}
            ),
        ),
    )
    proof.conclude("By monotonicity, that is at least half of f(T).", {U: U}, by=[axioms.monotone(T=dropped, S=T)])
