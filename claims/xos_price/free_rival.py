"""The family behind two lower bounds: equal paid agents, and a free one who cuts the marginal of a lone partner."""

from claims.frugality.definitions import each_affordable
from claims.xos_price.cases import nobody
from verify.notation import (
    A, B, Claim, Example, Fuzz, J, Max, Proof, S, T, Term, agent, agents, all_of, b, chain, constant, draws, f,
    finite, i, if_else, implies, instance, largest, marginal, member, n, p, ratio, reward, share, single, size,
    submodular, supports, termwise, total, valid, variable, xos, xos_by,
)  # fmt: skip

u, w, r, t = (variable(name) for name in "uwrt")
FREE = agent(1)


def paid(group: Term) -> Term:
    return size(group - FREE)


def _if_free(group: Term, value: Term) -> Term:
    return if_else(member(FREE, group), value, 0)


def _reward(group: Term) -> Term:
    k = paid(group)
    return if_else(
        k == 0, _if_free(group, u), _if_free(group, w) + if_else(k == 1, u, if_else(k == 2, u + 2 * w, r * k))
    )


K = instance("K", A, reward=_reward, cost=lambda i: if_else(i == FREE, 0, t))
third = 3 * r - u - 2 * w
"""What a third paid agent adds."""
everyone = w + r * (n - 1)
shaped = all_of(n >= 4, w > 0, 2 * w <= u, 2 * r <= u + 2 * w, third > 0, everyone <= 1, t >= 0)
SHAPES: dict[Term, draws.Draw | Term] = {
    u: 1 / n,
    w: draws.between(u / 10, u / 2),
    r: draws.between((u + 2 * w) / 3, (u + 2 * w) / 2, strict=True),
    t: w / n,
}

free_rival_reward = claim = Claim(
    "xos-price/free-rival-reward",
    "The reward with a free rival",
    """Of n ≥ 4 agents, agent 1 is free, and each other costs t ≥ 0. Alone, each earns u. Two paid agents earn u + 2w,
    and k ≥ 3 earn k·r. Agent 1 adds w to any of them. If 0 < 2w ≤ u, 2r ≤ u + 2w < 3r and w + (n − 1)·r ≤ 1, this
    reward is valid and XOS.""",
)
claim.assume(shaped=shaped)
claim.conclude(valid=valid(on=K), xos=xos(on=K))


def _everyone_paid(proof: Proof) -> Term:
    split = paid(A) + size(single(FREE)) == n
    return proof.step(
        "All agents but one are paid.", member(FREE, A) & (paid(A) == n - 1), by=[termwise(split)], only=[shaped]
    )


@claim.proof
def _valid(proof: Proof) -> None:
    def rate(group: Term) -> Term:
        return if_else(paid(group) == 1, u, if_else(paid(group) == 2, u / 2 + w, r))

    def rival(group: Term) -> Term:
        return if_else(paid(group) == 0, u, w)

    def value(group: Term, who: Term) -> Term:
        return if_else(who == FREE, rival(group), rate(group))

    counted = _everyone_paid(proof)
    with proof.take("Take a team.", S, A):
        with proof.take("Take a subteam.", T, S):
            fewer = proof.step(
                "It has no more paid agents.", paid(T) <= paid(S), by=[termwise(paid(T) <= paid(S))], only=[]
            )
            scaled = proof.step(
                "Multiply by r.",
                (r * paid(T) <= r * paid(S)) & implies(paid(S) >= 3, r * paid(S) >= 3 * r),
                only=[fewer, shaped],
            )
            proof.step("So it earns no more.", chain(0, f(T, K), f(S, K)), only=[fewer, scaled, shaped])
    monotone = proof.last
    whole = proof.step("Everyone earns at most 1.", f(A, K) == everyone, only=[counted, shaped])
    sound = proof.step("So the instance is valid.", valid(on=K), by=[valid(on=K)], only=[monotone, whole, shaped])
    with proof.take("Take a team.", S, A):
        with proof.take("Take a subteam.", T, S):
            fewer = proof.step(
                "It has no more paid agents.", paid(T) <= paid(S), by=[termwise(paid(T) <= paid(S))], only=[]
            )
            valued = total(T, lambda i: value(S, i))
            split = valued == total(single(FREE), lambda _: _if_free(T, rival(S))) + rate(S) * paid(T)
            added = proof.step(
                "The team's clause shares its reward equally among its paid agents.",
                valued == _if_free(T, rival(S)) + rate(S) * paid(T),
                by=[termwise(split)],
                only=[counted],
            )
            proof.step(
                "That clause is below the reward.",
                (valued <= f(T, K)) & implies(T == S, valued == f(T, K)),
                only=[added, fewer, shaped],
            )
        proof.step("So it supports the team.", supports(value, S, K), only=[proof.last, shaped])
    proof.conclude(by=[xos_by(value, K)], only=[proof.last, sound])


claim.control("the reward is submodular", {xos(on=K): submodular(on=K)})
claim.check(Fuzz(draws.blank(5, at_least=4), SHAPES, cases=6))


free_rival = claim = Claim(
    "xos-price/free-rival",
    "The optima with a free rival",
    """Let the cost t be such that one paid agent is within b, but neither one with agent 1, nor three, nor four are,
    and everyone is within B. Then b buys only single agents, who earn u, and B buys everyone, who earn
    w + (n − 1)·r.""",
)
ONE = constant("agents who add only w", 1, tighter=0)
last = if_else(n == 4, third, r)
claim.assume(
    shaped=shaped,
    budget=b > 0,
    alone=t <= b * u,
    few=(t > b * w) & (3 * t > b * third),
    many=implies(n > 4, 4 * t > b * r),
    everyone=(n - 1) * t <= B * last,
)
claim.exists(J, K)
claim.conclude(
    instance=all_of(valid(on=J), xos(on=J), agents(J) == A, each_affordable(b, on=J)),
    frugal=Max(reward, b, on=J) == u,
    lavish=Max(reward, B, on=J) >= w + r * (n - ONE),
)


def _gain(group: Term) -> Term:
    """The marginal of each paid member."""
    k = paid(group)
    return if_else(k == 1, if_else(member(FREE, group), w, u), if_else(k == 2, 2 * w, if_else(k == 3, third, r)))


@claim.proof
def _optima(proof: Proof) -> None:
    given = free_rival.statement.hypotheses
    sound = proof.step("The reward is valid and XOS.", valid(on=K) & xos(on=K), by=[free_rival_reward], only=[shaped])
    counted = _everyone_paid(proof)
    with proof.take("Take a team.", S, A):
        each = proof.step("Its marginals are positive.", _gain(S) > 0, only=[shaped])
        with proof.take("Take a member.", i, S):
            mine = share(i, S, on=K)
            with proof.case("It is the free one.", i == FREE) as free:
                proof.step("It adds something.", marginal(i, S, on=K) > 0, only=[free, shaped])
                proof.step("So it is paid nothing.", mine == 0, by=[mine], only=[proof.last, free])
            is_free = proof.last
            with proof.case("It is paid.", i != FREE) as costly:
                split = paid(S - i) + size(single(i)) == paid(S)
                proof.step("Count the others.", paid(S - i) == paid(S) - 1, by=[termwise(split)], only=[costly])
                proof.step(
                    "Its marginal depends on their number.", marginal(i, S, on=K) == _gain(S), only=[proof.last, costly]
                )
                proof.step(
                    "Divide its cost by that.",
                    finite(mine) & (_gain(S) * mine == t),
                    by=[mine],
                    only=[proof.last, costly, each],
                )
            proof.step(
                "Either way.", finite(mine) & (_gain(S) * mine == if_else(i == FREE, 0, t)), only=[is_free, proof.last]
            )
        bill = _gain(S) * p(S, on=K) == t * paid(S)
        proof.step("Add up.", bill, by=[termwise(bill)], only=[proof.last, each])
    bills = proof.last
    with proof.take("Take an agent.", i, A):
        proof.step(
            "Count it.",
            paid(single(i)) == if_else(i == FREE, 0, 1),
            by=[termwise(paid(single(i)) == size(single(i))), termwise(paid(single(i)) == 0)],
            only=[],
        )
        proof.step(
            "Alone it is within b.", p(single(i), on=K) <= b, only=[proof.last, bills, shaped, given["alone"], b > 0]
        )
    affordable = proof.last
    with proof.take("Take a team within b.", S, A, p(S, on=K) <= b) as within:
        few = proof.step(
            "It has at most n − 1 paid agents.", paid(S) <= n - 1, by=[termwise(paid(S) <= paid(A))], only=[counted]
        )
        proof.step("Its marginals cover its costs.", t * paid(S) <= b * _gain(S), only=[within, bills, shaped])
        proof.step(
            "So it has one member at most.", f(S, K) <= u, only=[proof.last, few, shaped, given["few"], given["many"]]
        )
    singles = proof.last
    frugal = proof.step(
        "So b buys exactly u.",
        (f(single(FREE), K) == u) & (Max(reward, b, on=K) == u),
        by=[Max(reward, b, on=K)],
        only=[sound, b > 0, affordable, singles, counted],
    )
    whole = proof.step("Everyone's marginals are known.", (_gain(A) == last) & (last > 0), only=[counted, shaped])
    lavish = proof.step("So everyone is within B.", p(A, on=K) <= B, only=[bills, whole, counted, given["everyone"]])
    proof.step("Add up the values.", f(A, K) >= w + r * (n - ONE), only=[counted, shaped])
    proof.conclude(outputs={J: K}, by=[Max(reward, B, on=K)], only=[proof.last, lavish, frugal, affordable, sound])


claim.control(
    "agent 1 adds a whole r more",
    {ONE: 0},
    example=Example(nobody(4), {u: "1/4", w: "1/10", r: "9/40", t: "3/40", b: "2/3", B: 1}),
)
claim.check(
    Fuzz(
        draws.blank(6, at_least=4),
        {**SHAPES, b: ratio(9, 10) * t / largest(w, third / 3, r / 4), B: (n - 1) * t / last},
        cases=8,
    )
)
