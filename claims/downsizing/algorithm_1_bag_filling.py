"""Algorithm 1, as printed and as repaired. Its printed analysis is the proof of Lemma 3.2."""

from budget_contracts import Additive, Instance, Objective
from budget_contracts.downsizing import Chooser, take_bag
from budget_contracts.exact import Team
from claims.downsizing.bag_filling import bag_filling, r
from claims.downsizing.guarantee import TWO, Z, as_repaired, downsizes, runs_in_linear_time, target, threshold
from claims.downsizing.one_bag import W, cap, limit, one_bag
from claims.model.shares import submodular_payments
from claims.model.subadditive_singles import singles, subadditive_as_function, subadditive_singles
from verify.notation import (
    CHOICE, EMPTY, INFINITY, A, Claim, Example, I, M, Proof, S, T, Term, U, all_of, at, chain, for_some, gap, i,
    is_subadditive, largest, p, psi, reward, run, share, single, size, termwise, total, typo, variable, w, weights,
)  # fmt: skip


def as_printed(on: Instance, team: Team, parts: int, value: Objective, choose: Chooser) -> Team:
    shares = on.shares(team)
    threshold, target = on.payment(team) / parts, value(on, team) / (parts - 1)
    large = [agent for agent in sorted(team) if shares[agent] > threshold]
    if worthy := [agent for agent in large if value(on, frozenset({agent})) >= target]:
        return frozenset({choose(worthy)})
    pool = set(team.difference(large))
    for _ in range(parts - len(large) - 2):
        bag = take_bag(pool, shares, threshold, choose)
        if value(on, bag) >= target:
            return bag
    return frozenset(pool)


algorithm_1 = claim = Claim(
    "algorithm-1",
    "Downsizing for a submodular reward",
    """Set aside the agents Z whose shares exceed p(S)/M, fill M − |Z| − 2 bags with the others, and return the first
    agent or bag worth ψ(S)/(M − 1), or else the agents left over. The result is worth that much, and it is a single
    agent or costs at most 2/M of p(S).""",
)
downsizes(claim)
claim.returns(T, run(as_printed, I, S, M, psi, CHOICE))

TOO_MANY_LARGE = Example(Instance(Additive(["2/5", "2/5", "1/5"]), ["1/5", "1/5", 0]), {S: A, M: 3, psi: reward})
claim.refuted_by(
    """When M − 1 agents have large shares, the algorithm can return too little value. It discards all of them, although
    its analysis can afford to discard only M − 2 pieces. Lemma 3.2 itself is true: discard at most M − 2.""",
    TOO_MANY_LARGE,
    severity="major",
)

in_bags = variable("Σψ(W)")


def shares(group: Term) -> Term:
    return total(group, lambda j: share(j, S))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    with proof.case("A large agent is worth t.", for_some(Z, lambda i: psi(single(i)) >= target)):
        proof.pick("Take one.", i, Z, where=psi(single(i)) >= target)
        proof.conclude("The algorithm returns it.", {T: single(i)})
    proof.step(
        "Setting Z aside loses at most its members' values.",
        psi(S) <= psi(S - Z) + singles(Z),
        by=[subadditive_as_function, subadditive_singles(S=S, T=Z)],
    )
    lighter = shares(S - Z) + threshold * size(Z) <= p(S)
    with proof.case("[The payment is finite.]", p(S) < INFINITY):
        proof.step("Each of them takes away a share above θ.", lighter, by=[termwise(lighter)])
    with proof.loop(
        "U holds the agents not yet used, after r bags. The paper omits that U may run dry.",
        {U: S - Z, r: 0, in_bags: 0},
        while_=r < M - size(Z) - 2,
        invariant=all_of(
            U <= S - Z,
            chain(0, r, largest(M - size(Z) - 2, 0)),
            psi(S) <= psi(U) + singles(Z) + in_bags,
            in_bags <= r * target,
            (U == EMPTY) | (shares(U) + (size(Z) + r) * threshold <= p(S)),
        ),
        decreasing=M - r,
    ):
        proof.obtain(
            "Fill a bag. Before its last agent it was within θ, and that agent is not in Z.",
            W,
            one_bag({U: U, w: weights(lambda j: share(j, S)), limit: threshold, cap: threshold}),
        )
        with proof.case("The bag is worth t.", psi(W) >= target):
            unnamed = proof.undefined("W′")
            proof.step(
                "By submodularity, its payment is at most its shares in S.",
                total(W, lambda j: share(j, unnamed)) <= shares(W),
                by=[submodular_payments(T=W, S=S)],
                flaw=typo(
                    "bag-index",
                    "The marginals in the bag's payment are written f_W, where W should be the bag W_r.",
                    instead=p(W) <= shares(W),
                ),
            )
            proof.conclude("Those shares add up to at most 2θ.", {T: W})
        proof.step(
            "The rest keeps the rest of the value.",
            psi(U) <= psi(W) + psi(U - W),
            by=[at(is_subadditive(psi), W, U - W)],
        )
        proof.step(
            "The bags are disjoint.",
            shares(U) == shares(W) + shares(U - W),
            by=[termwise(shares(U) == shares(W) + shares(U - W))],
        )
        proof.repeat({U: U - W, r: r + 1, in_bags: in_bags + psi(W)})
    proof.step(
        "No large agent was worth t.", singles(Z) <= target * size(Z), by=[termwise(singles(Z) <= target * size(Z))]
    )
    proof.step(
        "So Z and the bags are worth at most (M − 2)·t.",
        singles(Z) + in_bags <= (M - 2) * target,
        flaw=gap(
            "count",
            """The analysis counts |Z| + (M − |Z| − 2) = M − 2 discarded pieces. If Z has M − 1 agents, the loop runs
            0 times, not −1 times, and M − 1 pieces are discarded.""",
            severity="major",
            example=TOO_MANY_LARGE,
        ),
    )
    proof.step("That leaves t for U.", psi(U) >= target)
    proof.step(
        "By submodularity, p(U) is at most its shares in S.", p(U) <= shares(U), by=[submodular_payments(T=U, S=S)]
    )
    proof.conclude("M − 2 pieces took more than θ each, which leaves 2θ.", {T: U})


claim.control("3/2 of a part's payment", {TWO: "3/2"})


algorithm_1_repaired = claim = Claim(
    "algorithm-1/repaired",
    "Downsizing for a submodular reward, repaired",
    """Discard at most M − 2 pieces, large agents first, and keep any further large agent in what is left over. The
    algorithm then meets its printed guarantee.""",
    repairs=algorithm_1,
)
downsizes(claim)
claim.returns(T, run(as_repaired, I, S, M, psi, CHOICE))
runs_in_linear_time(claim)


@claim.proof
def _repaired(proof: Proof) -> None:
    weighted = bag_filling(S=S, w=weights(lambda j: share(j, S)))
    proof.obtain("Fill bags, with the shares in S as weights.", T, weighted, by=[subadditive_as_function])
    proof.conclude("By submodularity, p(T) is at most its shares in S.", {T: T}, by=[submodular_payments(T=T, S=S)])


claim.control("3/2 of a part's payment", {TWO: "3/2"})
