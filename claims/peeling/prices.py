"""The prices for a target x: they exist, they are low for modest agents, and a feasible team is cheap at them."""

from budget_contracts import Additive, Instance
from budget_contracts.peeling import PRICE_FACTOR, peeling_prices
from claims.model.xos_marginal_sum import xos_marginal_sum
from claims.peeling.numbers import DEAREST, HIGH, LOW, s, x
from claims.reductions.square_root_prices import E, V, means, price, q, rational_root
from verify.notation import (
    EMPTY, FALSE, A, B, Claim, Example, Fuzz, I, Proof, R, S, Search, Sort, Term, all_of, axioms, c, chain, constant,
    define, draws, f, finite, finite_sum, for_all, i, if_else, implies, j, largest, marginal, member, p, ratio, run,
    share, single, size, termwise, total, variable, weights, xos,
)  # fmt: skip

theta, kappa = variable("θ"), variable("κ")
TARGET: dict[Term, draws.Draw | Term] = {B: draws.budget(), x: largest(f(A), ratio(1, 100)) / 4}


def _covers(value: Term, who: Term) -> Term:
    return (value >= 0) & (LOW * x * c(who) <= B * value**2)


def _tight(value: Term, who: Term) -> Term:
    return B * value**2 <= HIGH * x * c(who)


covering = define(
    "on {0}, {1}(i) is at least √(7.1·{2}·c(i)/{3})", [E, q, x, B], for_all(E, lambda i: _covers(q(i), i)), opaque=True
)
tight = define(
    "on {0}, {1}(i) is at most √(7.105·{2}·c(i)/{3})", [E, q, x, B], for_all(E, lambda i: _tight(q(i), i)), opaque=True
)


def _fits(value: Term, who: Term) -> Term:
    return _covers(value, who) & _tight(value, who)


def modest(who: Term, target: Term = x) -> Term:
    """True of a light agent who alone does not beat the target."""
    return (f(single(who)) <= 2 * target) & (B * (f(single(who)) - target) <= c(who))


def load(part: Term, whole: Term) -> Term:
    return total(part, lambda i: share(i, whole)) / B


set_prices = claim = Claim(
    "peeling/prices",
    "The prices for a target",
    "Each agent of E can be given a price whose square lies between 7.1 and 7.105 times c(i)·x/B.",
)
claim.assume(signs=(B > 0) & (x > 0))
claim.exists(q, run(peeling_prices, I, E, B, x, gives=Sort.WEIGHTS))
claim.conclude(covering=covering(E, q, x, B), tight=tight(E, q, x, B))


@claim.proof
def _prices(proof: Proof) -> None:
    signs, factor = (B > 0) & (x > 0), ratio(*PRICE_FACTOR.as_integer_ratio())
    priced = (V <= E) & for_all(V, lambda j: _fits(q(j), j))
    with proof.loop(
        "Price the agents one by one; V are done.",
        {V: EMPTY, q: weights(lambda _: 0)},
        while_=V != E,
        invariant=priced,
        decreasing=size(E - V),
    ):
        proof.pick("Take the next.", i, E - V)
        rooted = proof.obtain("Round a root up.", s, rational_root(y=c(i) * x / B))
        near = proof.step("Times 2.665, that is near enough.", _fits(factor * s, i), only=[rooted["near"], signs])
        after = weights(lambda j: if_else(j == i, factor * s, q(j)))
        with proof.take("Take an agent who now has a price.", j, V + i):
            with proof.case("It is the new one.", j == i) as new:
                proof.step("Its price fits.", _fits(after(j), j), only=[near, new])
            newest = proof.last
            with proof.case("It is not.", j != i) as old:
                proof.step("Its price still fits.", _fits(after(j), j), only=[priced, old])
            proof.step("Either way.", _fits(after(j), j), only=[newest, proof.last])
        proof.repeat(
            {V: V + i, q: after},
            by=[termwise(size(E - (V + i)) < size(E - V))],
            only=[proof.last, priced],
        )
    proof.conclude(outputs={q: q}, by=[covering, tight], only=[priced, ~(V != E)])


claim.control("the prices cover twice the target", {covering(E, q, x, B): covering(E, q, 2 * x, B)})
claim.check(Fuzz(draws.xos(5), TARGET, cases=10))
PRICED = {**TARGET, E: A, q: set_prices.statement.outputs[q]}


low_price = claim = Claim(
    "peeling/low-price",
    "A modest agent who is worth its price is cheap",
    """Let an agent alone earn at most 2x, and at most x + c(i)/B. If it earns its price, which is at least
    √(7.1·c(i)·x/B), then that price is at most 5x/4.""",
)
MOST = constant("targets", "5/4", tighter="6/5")
claim.assume(signs=(B > 0) & (x > 0), offered=member(i, E), covering=covering(E, q, x, B))
claim.conclude(low=implies(modest(i) & (q(i) <= f(single(i))), q(i) <= MOST * x))


@claim.proof
def _low(proof: Proof) -> None:
    signs = (B > 0) & (x > 0)
    with proof.case("Suppose that it is dearer.", all_of(modest(i), q(i) <= f(single(i)), q(i) > DEAREST)) as dear:
        covered = proof.step("Its price covers its cost.", _covers(q(i), i), by=[covering])
        proof.step("Its price is at most x more than c(i)/B.", B * (q(i) - x) <= c(i), only=[dear, signs])
        proof.step(
            "Put the two together.", B * LOW * x * (q(i) - x) <= B * q(i) ** 2, only=[proof.last, covered, signs]
        )
        small = proof.step("Divide by B.", LOW * x * (q(i) - x) <= q(i) ** 2, only=[proof.last, signs])
        between = proof.step("The price lies between 5x/4 and 2x.", (q(i) - DEAREST) * (2 * x - q(i)) >= 0, only=[dear])
        proof.step("That is too far from 0.", x * (q(i) - DEAREST) > 0, only=[dear, signs])
        proof.step("So the two conflict.", FALSE, only=[small, between, proof.last, signs])
        proof.impossible("That cannot be.")


claim.control(
    "its price is at most 6x/5",
    {MOST: "6/5"},
    example=Example(
        Instance(Additive(["1203/10000"]), ["203/10000"]), {B: 1, x: "1/10", E: A, i: 1, q: ["1203/10000"]}
    ),
)
claim.check(Search(1), Fuzz(draws.xos(4), {**PRICED, i: draws.member_of(A)}, cases=15))


cheap_team = claim = Claim(
    "peeling/feasible-price",
    "A feasible team is cheap at these prices",
    """Let f be XOS, let S be within the budget, and let R ⊆ S earn something, with shares that add up to π·B. Let each
    price be at most √(7.105·c(i)·x/B). If θ > 0 and 4θκ ≥ 7.105, the price of R is at most θ·π·f(R) + κ·x.""",
)
ONCE = constant("multiple of the price", 1, tighter=2)
claim.assume(
    xos=xos(),
    signs=all_of(B > 0, x > 0, theta > 0, 4 * theta * kappa >= HIGH),
    feasible=p(S) <= B,
    inside=(R <= S) & (R <= E),
    earns=f(R) > 0,
    tight=tight(E, q, x, B),
)
claim.conclude(
    paid=finite(load(R, S)) & chain(0, load(R, S), 1), cheap=ONCE * price(R) <= theta * f(R) * load(R, S) + kappa * x
)


@claim.proof
def _cheap(proof: Proof) -> None:
    given = cheap_team.statement.hypotheses
    signs, earns = given["signs"], given["earns"]
    shares, marginals = total(R, lambda i: share(i, S)), total(R, lambda i: marginal(i, S))
    positive = proof.step("κ is positive.", kappa > 0, only=[signs])
    rates = proof.step(
        "So are the two rates.", (theta * f(R) * f(R) > 0) & (kappa * x * B > 0), only=[signs, earns, positive]
    )
    wide = proof.step("So is the scale.", (B * f(R) * f(R) > 0) & (B * f(R) > 0), only=[signs, earns])
    with proof.take("Take a member of R.", i, R):
        paid, gain = share(i, S), marginal(i, S)
        real = proof.step(
            "Its share in S is finite.", finite(paid), by=[finite_sum(p(S))], only=[given["feasible"], given["inside"]]
        )
        split = proof.step(
            "Its cost is its share times its marginal.",
            all_of(gain >= 0, paid >= 0, c(i) == paid * gain),
            by=[share, axioms.monotone(T=S - i, S=S)],
            only=[real],
        )
        capped = proof.step(
            "Its price is near the root.", _tight(q(i), i), by=[tight], only=[given["tight"], given["inside"]]
        )
        proof.step("Its cost is not negative.", x * c(i) >= 0, only=[signs])
        proof.step("Put in θ and κ.", B * q(i) ** 2 <= 4 * theta * kappa * x * c(i), only=[proof.last, capped, signs])
        proof.step(
            "Put in its cost.",
            real & (B * q(i) ** 2 <= 4 * theta * kappa * x * paid * gain),
            only=[proof.last, split, real],
        )
        scaled, one, other = B * f(R) * q(i), 2 * theta * f(R) * f(R) * paid, 2 * kappa * x * B * gain
        square = proof.step(
            "So a multiple of its square is at most a product.",
            real & (scaled**2 <= one * other),
            only=[proof.last, wide],
        )
        both = proof.step("Neither factor is negative.", all_of(real, one >= 0, other >= 0), only=[real, split, rates])
        proof.step(
            "Pass from the geometric mean to the arithmetic one.",
            real & (B * f(R) * q(i) <= theta * f(R) * f(R) * paid + kappa * x * B * gain),
            by=[means(s=scaled, y=one, z=other)],
            only=[square, both],
        )
    summed = B * f(R) * price(R) <= theta * f(R) * f(R) * shares + kappa * x * B * marginals
    proof.step("Add up.", summed, by=[termwise(summed), finite_sum(shares)], only=[proof.last])
    parts = proof.step(
        "The shares add up to at most B, and the marginals to at most f(R).",
        chain(0, shares, B) & (marginals <= f(R)),
        by=[termwise(shares <= p(S)), termwise(0 <= shares), xos_marginal_sum(S=S, T=R)],
        only=[xos(), given["feasible"], given["inside"]],
    )
    proof.step("Bound the second term.", kappa * x * B * marginals <= kappa * x * B * f(R), only=[parts, rates])
    proof.step(
        "Divide by f(R).",
        B * price(R) <= theta * f(R) * shares + kappa * x * B,
        only=[proof.last, summed, parts, earns],
    )
    proof.conclude("Divide by B.", only=[proof.last, parts, signs])


claim.control(
    "twice the price is that low",
    {ONCE: 2},
    example=Example(Instance(Additive([1]), [1]), {B: 1, x: 1, theta: 1, kappa: 2, S: A, R: A, E: A, q: [2]}),
)
claim.check(
    Fuzz(
        draws.xos(6),
        {
            **PRICED,
            S: draws.feasible(B),
            R: draws.subteam(S),
            theta: draws.any_of(ratio(4, 9), ratio(2, 1)),
            kappa: HIGH / (4 * theta),
        },
        ratio=(price(R) / (theta * f(R) * load(R, S) + kappa * x), 1),
        cases=15,
    )
)
