"""The price is at most 16B/(7b) + 2: cut the team into blocks, and bound each block by the potential."""

from fractions import Fraction
from typing import Any

from budget_contracts.exact import subteams
from claims.peeling.potential import V, potential_bound, x, y
from verify.notation import (
    EMPTY, A, Algebra, Claim, Fuzz, Max, Proof, R, S, Search, Term, U, all_of, b, c, chain, constant, disjoint, draws,
    f, for_all, for_all_teams, i, implies, j, largest, maximum, p, ratio, reward, single, size, termwise, those, total,
    variable, weights,
)  # fmt: skip

RATE = ratio(16, 7)
u, v = variable("u"), variable("v")


def mean(who: Term) -> Term:
    """Its square is at least (16/7)·x·y, so it stands in for a root."""
    return (y(who) + RATE * x(who)) / 2


def gain(group: Term) -> Term:
    return total(group, y) - total(group, mean)


def setting(group: Term) -> dict[str, Term]:
    """The values y are those of a clause, in units of V, and x are loads."""
    return {
        "scales": (b > 0) & (V > 0),
        "alone": for_all(group, lambda i: f(single(i)) <= V),
        "frugal": for_all_teams(group, lambda X: implies(p(X) <= b, f(X) <= V)),
        "supported": for_all_teams(group, lambda X: V * total(X, y) <= f(X)),
        "factored": for_all(group, lambda i: all_of(x(i) >= 0, chain(0, y(i), 1), c(i) <= b * V * x(i) * y(i))),
    }


def _values(case: draws.Case) -> dict[int, Fraction]:
    """The same for everyone, and as large as the reward allows."""
    on, scale = case.instance, case.value(V)
    least = min(on.reward(team) / len(team) for team in subteams(on.agents) if team)
    return dict.fromkeys(sorted(on.agents), least / scale)


def _loads(case: draws.Case) -> dict[int, Fraction]:
    values, scale = case.value(y), case.value(b * V)
    return {who: case.instance.costs[who] / (scale * values[who] or 1) for who in sorted(values)}


DRAWS: dict[Term, draws.Draw | Term] = {
    S: draws.any_of(A, draws.subteam()),
    b: draws.budget(),
    V: largest(Max(reward, b), maximum(A, lambda i: f(single(i))), ratio(1, 100)),
    y: _values,
    x: _loads,
}
GIVEN = setting(S)

T, Y = variable("T"), variable("Y")


def by_potential(values: Term, means: Term, rate: Term = RATE) -> Term:
    """What the potential says of a block whose means lie between u and v."""
    return rate * values <= rate + (means * means + v * means) / 2 - u * u


closed_block = claim = Claim(
    "xos-price/closed-block",
    "Where 16/7 comes from",
    """Let r = 16/7 and 0 ≤ u ≤ v ≤ 1, and let T lie between r − u and r. If r·Y ≤ r + (T² + vT)/2 − u², then Y is at
    most T + (v − u)/2.""",
)
FULL = constant("means in a full block", "16/7", tighter="9/4")
in_order, capped, nearly = chain(0, u, v, 1), T <= FULL, T + u >= FULL
claim.assume(ordered=in_order, small=capped, closed=nearly, potential=by_potential(Y, T, FULL))
claim.conclude(gain=Y - T <= (v - u) / 2)


@claim.proof
def _closed_block(proof: Proof) -> None:
    short = FULL - T
    near = proof.step("It is short of 16/7 by at most u.", short * short <= short * u, only=[nearly, capped])
    spread = proof.step("Bound the spread.", (v - u) * T <= (v - u) * FULL, only=[in_order, capped])
    square = proof.step("Complete the square.", (u - FULL / 4) * (u - FULL / 4) >= 0, only=[])
    proof.conclude(only=[by_potential(Y, T, FULL), near, spread, square])


@claim.closed_form("The least r at which a full block of equal means gains nothing, whatever those are.", FULL)
def _least_rate(algebra: Algebra) -> Any:
    rate, solve = variable("r"), algebra.sympy.solve
    gained = algebra(by_potential(Y, rate, rate).args[1] / rate - rate, {v: u})
    (worst,) = solve(gained.diff(algebra(u)), algebra(u))
    (least,) = solve(gained.subs(algebra(u), worst), algebra(rate))
    return least


claim.control("9/4 will do", {FULL: "9/4"})
claim.check(
    Search(1),
    Fuzz(
        draws.blank(1),
        {
            u: draws.between(0, 1),
            v: draws.between(u, 1),
            T: draws.between(RATE - u, RATE),
            Y: by_potential(Y, T).args[1] / RATE,
        },
    ),
)


one_block = claim = Claim(
    "xos-price/block",
    "One block of agents with similar means",
    """Under the hypotheses of xos-price/blocks, give an agent the mean t = (y + 16x/7)/2. Let the means in S lie
    between u ≥ 0 and v ≤ 1, and add up to T ≤ 16/7. Then the values add up to at most T + 1/2. If T + u ≥ 16/7, they
    add up to at most T + (v − u)/2.""",
)
HALF = constant("gain of an open block", "1/2", tighter="2/5")
means = total(S, mean)
similar = chain(0, u, v, 1) & for_all(S, lambda i: chain(u, mean(i), v))
claim.assume(**GIVEN, similar=similar, small=means <= RATE)
claim.conclude(open=gain(S) <= HALF, closed=implies(means + u >= RATE, gain(S) <= (v - u) / 2))


@claim.proof
def _block(proof: Proof) -> None:
    values, loads, ordered, positive = total(S, y), total(S, x), chain(0, u, v, 1), GIVEN["scales"]
    frugal = [GIVEN["alone"], GIVEN["frugal"], positive]

    def part(who: Term) -> Term:
        return mean(who) / RATE

    with proof.take("Take a member.", i, S):
        known = proof.step(
            "Recall its numbers.",
            all_of(x(i) >= 0, chain(0, y(i), 1), c(i) <= b * V * x(i) * y(i), chain(0, u, mean(i), v)),
        )
        square = proof.step("Its mean is at least the geometric one.", x(i) * y(i) <= mean(i) * part(i), only=[])
        scale = proof.step("The scale is positive.", b * V > 0, only=[positive])
        covered = proof.step("So it covers the cost.", c(i) <= b * V * mean(i) * part(i), only=[known, square, scale])
        between = proof.step("Bound its square.", chain(u * u / RATE, mean(i) * part(i), v * part(i)), only=[known])
        proof.step(
            "Collect these.",
            all_of(mean(i) >= 0, x(i) * y(i) <= x(i), covered, between),
            only=[known, covered, between],
        )
    each = proof.last
    supported = proof.step("The values are below the reward.", V * values <= f(S), only=[GIVEN["supported"]])
    signs = proof.step(
        "No sum is negative.",
        (means >= 0) & (loads >= 0),
        by=[termwise(0 <= means), termwise(0 <= loads)],
        only=[each, GIVEN["factored"]],
    )
    low = proof.step("The least square is at most 1.", u * u / RATE <= 1, only=[ordered])
    by_means = potential_bound(S=S, x=weights(mean), y=weights(part), u=u * u / RATE)
    proof.step("Apply the potential to the means.", by_means["bounded"], by=[by_means], only=[each, low, *frugal])
    parts, squares = total(S, part), total(S, lambda i: mean(i) * part(i))
    proof.step(
        "Divide by V.",
        values <= 1 + (means * parts + squares) / 2 - u * u / RATE,
        only=[proof.last, supported, positive],
    )
    divided = proof.last
    sums = proof.step(
        "Write both sums by T.",
        (parts == means / RATE) & (squares <= v * means / RATE),
        by=[termwise(parts == means / RATE), termwise(squares <= v * means / RATE)],
        only=[each],
    )
    bound = proof.step("Put them in.", by_potential(values, means), only=[divided, sums])

    few = proof.step(
        "As T ≤ 16/7, the values are at most 37/14.",
        values <= ratio(37, 14),
        only=[bound, signs, ordered, means <= RATE],
    )
    by_loads = potential_bound(S=S, u=0)
    proof.step("Apply the potential to x and y.", by_loads["bounded"], by=[by_loads], only=[GIVEN["factored"], *frugal])
    products = total(S, lambda i: x(i) * y(i))
    proof.step("Divide by V.", values <= 1 + (loads * values + products) / 2, only=[proof.last, supported, positive])
    proof.step(
        "No value is above 1.",
        values <= 1 + RATE * loads,
        by=[termwise(products <= loads)],
        only=[proof.last, each, few, signs],
    )
    opened = proof.step(
        "That is the first bound.",
        gain(S) <= HALF,
        by=[termwise(2 * means == values + RATE * loads)],
        only=[proof.last],
    )

    with proof.case("The block is closed.", means + u >= RATE) as closed:
        proof.step(
            "That is the second bound.",
            gain(S) <= (v - u) / 2,
            by=[closed_block(Y=values, T=means)],
            only=[bound, closed, ordered, means <= RATE],
        )
    proof.conclude(only=[opened, proof.last])


claim.control("an open block gains at most 2/5", {HALF: "2/5"})
claim.check(
    Search(1),
    Fuzz(draws.xos(5), {**DRAWS, v: maximum(S, mean), u: -maximum(S, lambda i: -mean(i))}),
)


all_blocks = claim = Claim(
    "xos-price/blocks",
    "Values against loads, for any number of agents",
    """Let V bound the reward of each member of S and of each subteam within b. Let the values y ≤ 1 be below f/V on
    each subteam, and each cost be at most b·V·x·y. Then the values add up to at most 2 plus 16/7 of the loads x.""",
)
TWO = constant("values that need no load", 2, tighter="9/10")
claim.assume(**GIVEN)
claim.conclude(bounded=total(S, y) <= TWO + RATE * total(S, x))


@claim.proof
def _blocks(proof: Proof) -> None:
    gainers, given = those(S, lambda i: y(i) > mean(i)), list(GIVEN.values())
    proof.step(
        "Only agents whose value is above their mean gain.",
        gain(S) <= gain(gainers),
        by=[termwise(gain(S) <= gain(gainers))],
        only=[],
    )
    placed = all_of(R <= S, U <= S, disjoint(R, U))
    sorted_ = all_of(
        chain(0, u, v, 1), for_all(R, lambda i: chain(0, mean(i), u)), for_all(U, lambda i: chain(u, mean(i), v))
    )
    is_open = total(U, mean) + u < RATE
    account = gain(S) <= gain(R) + gain(U) + (1 - v) / 2
    with proof.loop(
        "Move them by falling mean from R to the open block U, whose means lie between u and v.",
        {R: gainers, U: EMPTY, u: 1, v: 1},
        while_=R != EMPTY,
        invariant=all_of(placed, sorted_, is_open, account),
        decreasing=size(R),
    ):
        proof.pick(
            "Take the largest mean.", j, R, where=for_all(R, lambda i: mean(i) <= mean(j)), by=[maximum(R, mean)]
        )
        largest_, block = proof.last, U + j
        moved = proof.step(
            "Its gain moves with it.",
            (gain(R) + gain(U) == gain(R - j) + gain(block)) & (total(block, mean) == total(U, mean) + mean(j)),
            by=[
                termwise(gain(R) + gain(U) == gain(R - j) + gain(block)),
                termwise(total(block, mean) == total(U, mean) + total(single(j), mean)),
            ],
            only=[placed],
        )
        fewer = proof.step("Fewer are left.", size(R - j) < size(R), by=[termwise(size(R - j) < size(R))], only=[])
        known = [placed, sorted_, is_open, account, largest_, moved, fewer]
        with proof.case("The block is now full.", total(block, mean) + mean(j) >= RATE) as full:
            closed = one_block(S=block, u=mean(j), v=v).just("closed")
            proof.step(
                "It gains half its spread.", gain(block) <= (v - mean(j)) / 2, by=[closed], only=[*given, *known, full]
            )
            proof.repeat({R: R - j, U: EMPTY, u: mean(j), v: mean(j)}, text="Open another.", only=[*known, proof.last])
        proof.repeat({R: R - j, U: block, u: mean(j)}, only=[*known, proof.last])
    proof.step(
        "The last block gains at most 1/2.",
        gain(S) <= 1,
        by=[one_block(S=U, u=u, v=v).just("open")],
        only=[*given, placed, sorted_, is_open, account, ~(R != EMPTY)],
    )
    proof.conclude(by=[termwise(2 * total(S, mean) == total(S, y) + RATE * total(S, x))], only=[proof.last])


claim.control("9/10 of a value needs no load", {TWO: "9/10"})
claim.check(Search(1), Fuzz(draws.xos(6), DRAWS, ratio=(total(S, y) - RATE * total(S, x), TWO)))
