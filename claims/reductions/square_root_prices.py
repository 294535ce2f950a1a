"""Prices near √(t·c_i): they exist, a feasible team is cheap at them, and a team that is worth them is cheap to pay."""

from budget_contracts import Additive, Instance
from budget_contracts.prices import ROOT_ERROR, root_above, square_root_prices
from claims.model.xos_marginal_sum import xos_marginal_sum
from verify.notation import (
    EMPTY, A, B, Claim, Example, Fuzz, I, Proof, R, S, Search, Sort, T, Term, axioms, c, chain, constant, define,
    draws, f, finite, finite_sum, floor, for_all, i, if_else, marginal, p, ratio, run, share, size, termwise, total,
    variable, weights, xos,
)  # fmt: skip

E, V = variable("E", Sort.TEAM), variable("V", Sort.TEAM)
q = variable("q", Sort.WEIGHTS)
s, t, x, y, z, kappa = (variable(name) for name in "stxyzκ")
SLACK = ratio(197, 100)
"""How far above the root a price may be, at no cost to the ratio."""


def price(group: Term) -> Term:
    return total(group, q)


def _near_root(value: Term, square: Term) -> Term:
    return (value >= 0) & chain(square, value**2, SLACK**2 * square)


priced = define(
    "on {0}, {1}(i) is 1 to 197/100 times √({2}·c(i))",
    [E, q, t],
    for_all(E, lambda i: _near_root(q(i), t * c(i))),
    opaque=True,
)


def worth_their_price(team: Term) -> Term:
    return for_all(team, lambda i: marginal(i, team) >= q(i))


rational_root = claim = Claim(
    "rational-root",
    "A square root, rounded up",
    "For each y ≥ 0, arithmetic alone finds a number between √y and (1 + 2⁻²⁰)·√y.",
)
ERROR = constant("rounding error", str(ROOT_ERROR), tighter=0)
claim.assume(sign=y >= 0)
claim.exists(s, run(root_above, y, gives=Sort.REAL))
claim.conclude(near=(s >= 0) & chain(y, s**2, (1 + ERROR) ** 2 * y))


@claim.proof
def _root(proof: Proof) -> None:
    with proof.case("The number is 0.", y == 0):
        proof.conclude("So is its root.", {s: 0})
    far, after = s**2 > (1 + ROOT_ERROR) * y, (s + y / s) / 2
    with proof.loop(
        "Follow Newton's method from above.",
        {s: (1 + y) / 2},
        while_=far,
        invariant=(s > 0) & (s**2 >= y),
        decreasing=floor(2 / ROOT_ERROR * s**2 / y),
    ):
        proof.step("The square stays above y.", (after > 0) & (after**2 >= y))
        proof.step("Its excess is at least halved.", after**2 / y <= s**2 / y - ROOT_ERROR / 2)
        proof.repeat({s: after})
    proof.conclude(outputs={s: s})


claim.leaves_unchecked("The proof uses Newton's method. The code uses an integer square root, and is only fuzzed.")
claim.control("the root is exact", {ERROR: 0}, example=Example(values={y: 2}))
claim.check(Fuzz(draws.blank(1), {y: draws.any_of(draws.between(0, 1), draws.between(0, ratio(1, 900)), 40)}, cases=15))
# At these numbers, one bit less would exceed the error.
claim.check(Fuzz(draws.blank(1), {y: draws.any_of(ratio(4, 31), ratio(9, 14))}, cases=5))


prices_exist = claim = Claim(
    "square-root-prices",
    "Square-root prices",
    "Each agent of E can be given a price between κ·√(c_i·x/B) and 197/100 times that.",
)
scale = kappa**2 * x / B
claim.assume(signs=(B > 0) & (x >= 0) & (kappa > 0))
claim.exists(q, run(square_root_prices, I, E, B, x, kappa, gives=Sort.WEIGHTS))
claim.conclude(priced=priced(E, q, scale), signs=for_all(E, lambda i: q(i) >= 0))


@claim.proof
def _prices(proof: Proof) -> None:
    signs = proof.step("The factor under the root is not negative.", (B > 0) & (scale >= 0))
    with proof.loop(
        "Price the agents one by one; V are done.",
        {V: EMPTY, q: weights(lambda _: 0)},
        while_=V != E,
        invariant=(V <= E) & for_all(V, lambda j: _near_root(q(j), scale * c(j))),
        decreasing=size(E - V),
    ):
        proof.pick("Take the next.", i, E - V)
        rooted = proof.obtain("Round its root up.", s, rational_root(y=scale * c(i)))
        proof.step("That is near enough.", _near_root(s, scale * c(i)), only=[rooted["near"], signs])
        proof.repeat(
            {V: V + i, q: weights(lambda j: if_else(j == i, s, q(j)))},
            by=[termwise(size(E - (V + i)) < size(E - V))],
        )
    proof.conclude(outputs={q: q}, by=[priced])


claim.control("the prices fit four times the target", {scale: 4 * scale})
PRICES = {x: draws.between(0, 1, strict=True), kappa: draws.any_of(ratio(1, 2), ratio(1, 4))}
claim.check(Fuzz(draws.xos(5), PRICES, cases=10))
DRAWN_PRICES = prices_exist.statement.outputs[q]


means = claim = Claim(
    "two-means",
    "The geometric mean is at most the arithmetic mean",
    "If y and z are not negative and s² ≤ y·z, then 2s ≤ y + z.",
)
TWO = constant("multiple of s", 2, tighter=3)
claim.assume(signs=(y >= 0) & (z >= 0), square=s**2 <= y * z)
claim.conclude(mean=TWO * s <= y + z)


@claim.proof
def _means(proof: Proof) -> None:
    proof.conclude("Since (y − z)² is not negative.")


claim.control("3s ≤ y + z", {TWO: 3})
claim.check(Search(1))


feasible_price = claim = Claim(
    "square-root-prices/feasible",
    "A feasible team is cheap at square-root prices",
    """Let f be XOS, let S be within the budget, and let R ⊆ S have a reward of at least x. At prices of 1 to 197/100
    times κ·√(c_i·x/B), R costs at most 197/100 times κ·f(R).""",
)
FACTOR = constant("multiple of κ·f(R)", "197/100", tighter="1/2")
claim.assume(
    xos=xos(),
    signs=(B > 0) & (x >= 0) & (kappa > 0),
    feasible=p(S) <= B,
    inside=(R <= S) & (R <= E),
    target=x <= f(R),
    priced=priced(E, q, scale),
)
claim.conclude(cheap=price(R) <= FACTOR * kappa * f(R))


@claim.proof
def _feasible(proof: Proof) -> None:
    given = feasible_price.statement.hypotheses
    signs = given["signs"]
    shares, marginals = total(R, lambda i: share(i, S)), total(R, lambda i: marginal(i, S))
    with proof.take("Take a member of R.", i, R):
        finite_share = proof.step("Its share in S is finite.", finite(share(i, S)), by=[finite_sum(p(S))])
        split = proof.step(
            "Its cost is its share times its marginal.",
            (marginal(i, S) >= 0) & (c(i) == share(i, S) * marginal(i, S)),
            by=[share, axioms.monotone(T=S - i, S=S)],
            only=[finite_share],
        )
        capped = proof.step(
            "Its price is near the root.",
            q(i) ** 2 <= SLACK**2 * (scale * c(i)),
            by=[priced],
            only=[given["priced"], signs],
        )
        proof.step(
            "Pass from the geometric mean to the arithmetic one.",
            finite(share(i, S)) & (q(i) <= SLACK * kappa / 2 * (x / B * share(i, S) + marginal(i, S))),
            by=[means(s=q(i) / (SLACK * kappa), y=x / B * share(i, S), z=marginal(i, S))],
            only=[finite_share, split, capped, signs],
        )
    summed = price(R) <= SLACK * kappa / 2 * (x / B * shares + marginals)
    proof.step("Add up.", summed, by=[termwise(summed), finite_sum(shares)], only=[proof.last, signs])
    parts = proof.step(
        "The shares add up to at most B, and the marginals to at most f(R).",
        (shares <= B) & (marginals <= f(R)),
        by=[termwise(shares <= p(S)), xos_marginal_sum(S=S, T=R)],
        only=[xos(), given["feasible"]],
    )
    proof.conclude(only=[summed, parts, signs, given["target"]])


claim.control(
    "R costs half as much",
    {FACTOR: "1/2"},
    example=Example(Instance(Additive([1]), [1]), {B: 1, x: 1, kappa: 1, S: A, R: A, E: A, q: [1]}),
)
claim.check(
    Fuzz(
        draws.xos(6),
        {S: draws.feasible(B), R: draws.subteam(S), E: A, **PRICES, x: f(R), q: DRAWN_PRICES},
        ratio=(price(R) / (kappa * f(R)), FACTOR),
        cases=15,
    )
)


bought_load = claim = Claim(
    "square-root-prices/payment",
    "A team that is worth its prices is cheap to pay",
    "If each member's marginal is at least its price q_i, and q_i² ≥ t·c_i with t > 0, then t·p(T) ≤ q(T).",
)
ONCE = constant("multiple of q(T)", 1, tighter="9/10")
claim.assume(scale=t > 0, inside=T <= E, priced=priced(E, q, t), worth=worth_their_price(T))
claim.conclude(load=t * p(T) <= ONCE * price(T))


@claim.proof
def _load(proof: Proof) -> None:
    with proof.take("Take a member.", i, T):
        known = proof.step(
            "The hypotheses apply.", chain(0, q(i), marginal(i, T)) & (t * c(i) <= q(i) ** 2), by=[priced]
        )
        proof.step(
            "Its share is at most its cost over its price.", t * share(i, T) <= q(i), by=[share], only=[known, t > 0]
        )
    proof.conclude("Add up.", by=[termwise(t * p(T) <= price(T))], only=[proof.last, t > 0])


claim.control("9/10 of the price is enough", {ONCE: "9/10"})
claim.check(Search(2))
