"""Lemma 5.8: with a subadditive reward, the price of frugality can grow like √n, however close the budgets are."""

from typing import Any

from budget_contracts import Instance
from budget_contracts.frugality import subadditive_reward_instance
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from claims.frugality.jump_reward import H, d, even_square, is_square, jump_reward, jumping, r, show_subadditive
from verify.notation import (
    EMPTY, A, Algebra, B, Citation, Claim, Example, Fuzz, J, Max, Proof, S, Search, Sort, T, Term, agent, agents,
    all_of, b, chain, constant, draws, f, first, gap, i, largest, n, named, optimum, p, reward, run, single, size,
    smallest, subadditive, typo, valid, variable,
)  # fmt: skip

FOUR = constant("divisor of √n", 4, tighter=1)
built = run(subadditive_reward_instance, b, B, n, gives=Sort.INSTANCE)
lowered = named("B′", smallest(B, H * b))
crew = first(H + 1)
CLOSE_BUDGETS = {b: "9/10", B: 1}


def large_price(on: Term) -> Term:
    """The price is at least √n/4."""
    return (Max(reward, b, on=on) > 0) & ((FOUR * price(reward, b, B, on=on)) ** 2 >= n)


def _small_or_large(dice: draws.Dice) -> Instance:
    """In between, a proof step would enumerate the teams of the instance for minutes."""
    return draws.only_agents(49 if dice.large else dice.choice((4, 5, 21, 36, 6)))


def _grows(claim: Claim) -> None:
    claim.assume(budgets=ordered_budgets, four=n >= 4)
    claim.conclude(
        instance=valid(on=J) & (agents(J) == A),
        subadditive=subadditive(on=J),
        affordable=each_affordable(b, on=J),
        price=large_price(J),
    )
    claim.control("a price of √n", {FOUR: 1}, example=Example(draws.only_agents(5), CLOSE_BUDGETS))
    drawn = {B: draws.budget(), b: draws.any_of(draws.between(0, B, strict=True), B / n)}
    claim.check(Fuzz(_small_or_large, drawn, cases=6))


price_from_bounds = claim = Claim(
    "square-root-price",
    "From the two optima to √n/4",
    """Let r² = 2H and n < (r + 2)². A number of at least d·(2r + H), divided by a positive one of at most 2·d·r, is at
    least 1 + r/4, and so at least √n/4.""",
)
low, high = variable("low"), variable("high")
QUARTER = constant("divisor of r", 4, tighter=3)
claim.assume(
    square=is_square,
    largest=n < (r + 2) * (r + 2),
    bounds=all_of(d > 0, low > 0, low <= 2 * d * r, high >= d * (2 * r + H)),
)
claim.conclude(ratio=high / low >= 1 + r / QUARTER, root=(4 * (high / low)) ** 2 >= n)


@claim.proof
def _arithmetic(proof: Proof) -> None:
    bounds = price_from_bounds.statement.hypotheses["bounds"]
    divided = proof.step("Divide.", high / low >= 1 + r / QUARTER, only=[is_square, bounds])
    proof.conclude("Square.", only=[divided, r >= 2, low > 0, n < (r + 2) * (r + 2)])


claim.control("1 + r/3", {QUARTER: 3}, example=Example(draws.only_agents(4), {r: 2, H: 2, d: 1, low: 4, high: 6}))
claim.check(
    Fuzz(
        draws.blank(),
        {r: draws.any_of(2, 4, 10), H: r * r / 2, low: draws.between(0, 2 * d * r), high: d * (2 * r + H)},
        cases=6,
    )
)


lemma_5_8 = claim = Claim(
    "lemma-5.8",
    "Lower bound on the price of frugality for subadditive rewards",
    """For 0 < b < B ≤ 1 and n ≥ 4 there is a subadditive instance with n agents, in which each agent alone costs at
    most b and the price of frugality for reward is at least √n/4. The paper writes Ω(√n).""",
)
claim.exists(J, built)
_grows(claim)

unit = 1 / (r * r)
"""The paper's 1/n, for n = r². Its 1/√n is then r times this."""


def _finish(proof: Proof, slope: Term, square: Citation, known: list[Term], facts: list[Term]) -> None:
    """`facts` are validity, subadditivity, the three from `_payments`, and that r members earn at most 2·d·r."""
    sound, in_class, affordable, lavish, few, ceiling = facts
    on = jumping(slope, lowered)
    frugal, rich = optimum(reward, b, on=on), optimum(reward, B, on=on)
    sized = proof.step("The best team within b has at most r members.", size(frugal) <= r, only=[few, sound, *known])
    upper = proof.step("So b buys at most 2·d·r.", f(frugal, on) <= 2 * slope * r, only=[sized, ceiling, *known])
    lone = single(agent(1))
    fits = proof.step("[The first agent is within b.]", (lone <= A) & (p(lone, on=on) <= b), only=[affordable, *known])
    positive = proof.step("[So b buys something.]", f(frugal, on) > 0, by=[frugal], only=[fits, sound, *known])
    beaten = proof.step(
        "B buys as much as H + 1 agents earn.", f(rich, on) >= f(crew, on), by=[rich], only=[lavish, sound, *known]
    )
    lower = proof.step("That is d·(2r + H).", f(rich, on) >= slope * (2 * r + H), only=[beaten, *known])
    divided = price_from_bounds({d: slope, low: f(frugal, on), high: f(rich, on)})
    large = proof.step(
        "[So the price is at least 1 + r/4, which is more than √n/4.]",
        large_price(on),
        by=[divided],
        only=[upper, positive, lower, is_square, square["largest"], *known],
    )
    proof.conclude("The result follows.", {J: on}, only=[sound, in_class, affordable, large, *known])


def _payments(proof: Proof, slope: Term, known: list[Term]) -> tuple[Term, Term, Term]:
    """Each agent is affordable, H + 1 of them are within B, and a team within b has at most r members."""
    on = jumping(slope, lowered)

    def paid(group: Term, *names: str) -> list[Citation]:
        return [jump_reward(d=slope, x=lowered, S=group).just(*names)]

    with proof.take("Take an agent.", i, A):
        alone = p(single(i), on=on) <= b
        proof.step("Alone it is paid at most B′/(H + 1) ≤ b.", alone, by=paid(single(i), "alone"), only=known)
    affordable = proof.last
    lavish = proof.step(
        "H + 1 agents are paid B′.", (crew <= A) & (p(crew, on=on) <= B), by=paid(crew, "jump"), only=known
    )
    with proof.take("Take a team within b.", T, A, where=p(T, on=on) <= b) as within:
        rising = proof.step(
            "[It has at most H members: H + 1 cost B′, and in a larger team (not discussed) nobody adds anything.]",
            size(T) <= H,
            by=paid(T, "jump", "flat"),
            only=[within, *known],
        )
        with proof.case("It has at least two.", size(T) >= 2) as several:
            cheap = proof.step(
                "Each adds d, and together they cost less than B′.",
                size(T) * r < H + 1,
                by=paid(T, "rising"),
                only=[within, rising, several, *known],
            )
            proof.step("So it has fewer than r.", size(T) < r, only=[cheap, is_square])
        proof.step("[In any case it has at most r.]", size(T) <= r, only=[proof.last, *known])
    return affordable, lavish, proof.last


def _choose_the_square(proof: Proof) -> tuple[Citation, list[Term]]:
    square = proof.obtain(
        "[Build the instance for the largest even square r² = 2H, and pad it.]", [r, H], even_square()
    )
    sizes = proof.step("[Then 2 ≤ r ≤ H < n.]", chain(2, r, H, n - 1), only=[is_square, square["fits"]])
    budget = proof.step(
        "Since H·b > b, build it for the budget B′ = min(B, H·b).",
        all_of(b < lowered, lowered <= B, lowered <= H * b),
        only=[ordered_budgets, sizes],
    )
    return square, [ordered_budgets, sizes, budget]


@claim.printed_proof
def _printed(proof: Proof) -> None:
    square, known = _choose_the_square(proof)
    literal, on = jumping(unit, lowered, idle=1 / r), jumping(unit, lowered)
    proof.step(
        "[The bound on p({i}) takes an agent's marginal alone to be f({i}), which needs f(∅) = 0.]",
        (p(single(agent(1)), on=literal) <= b) & (f(EMPTY, literal) == 0),
        only=known,
        flaw=gap(
            "empty-team",
            """The reward as defined gives the empty team 1/√n instead of 0. An agent alone would then add only 1/n,
            not the 1/√n + 1/n that the bound on p({i}) uses: at n = 4, b = 1/2 and B = 1 it costs 2/3. Define
            f(∅) = 0 as a separate case. (In the witness, r = √n and H = n/2.)""",
            construction=True,
            instead=f(EMPTY, on) == 0,
            example=Example(draws.only_agents(4), {b: "1/2", B: 1}),
        ),
    )
    in_class = show_subadditive(proof, unit, on, known)
    payments = _payments(proof, unit, known)
    rounded = proof.step(
        "A team of r = √n members earns at most this.",
        f(first(r), on) <= 1 / r + (1 / r) / (r * r),
        only=known,
        flaw=typo(
            "last-bound",
            """The last line bounds the reward of √n agents by 1/√n + (1/√n)/n, which is too small. It should read
            1/√n + √n/n, and the bound 2/√n still follows.""",
            instead=f(first(r), on) <= 1 / r + r / (r * r),
            example=Example(draws.only_agents(4), CLOSE_BUDGETS),
        ),
    )
    ceiling = proof.step("That is at most 2/√n.", f(first(r), on) <= 2 * unit * r, only=[rounded, *known])
    in_range = proof.step(
        "[A reward is a probability, so the largest one must be at most 1.]",
        unit * (2 * r + H) <= 1,
        only=[is_square],
        flaw=gap(
            "above-one",
            """For 4 ≤ n < 16 the instance's top reward 2/√n + 1/2 exceeds 1. Assume n ≥ 16, or divide the reward and
            the costs by that number, which changes no payment. (In the witness, r = √n and H = n/2.)""",
            construction=True,
            example=Example(draws.only_agents(4), CLOSE_BUDGETS),
        ),
    )
    validity = jump_reward(d=unit, x=lowered, S=A).just("valid")
    sound = proof.step("[Then the model is valid.]", valid(on=on), by=[validity], only=[in_range, *known])
    _finish(proof, unit, square, known, [sound, in_class, *payments, ceiling])


def _growth(algebra: Algebra) -> Any:
    """The reward of H + 1 members over that of r, in the printed instance."""
    members, value = size(S), f(S, jumping(unit, B))
    half = algebra(r * r / 2)
    past = algebra(value, {members == 0: False, members <= H: False, H: half})
    return algebra.sympy.cancel(past / algebra(value, {members == 0: False, members <= H: True, members: r}))


claim.closed_form("The ratio of the two bounds, with r = √n.", 1 + r / FOUR)(_growth)


@claim.closed_form("That ratio over √n, as n grows.", 1 / FOUR)
def _limit(algebra: Algebra) -> Any:
    return algebra.sympy.limit(_growth(algebra) / algebra(r), algebra(r), algebra.sympy.oo)


claim.leaves_unchecked(
    """The printed instance is checked where n is an even square, since √n must be exact. Other n get the instance of
    the largest even square, with more agents of the same kind."""
)


lemma_5_8_repaired = claim = Claim(
    "lemma-5.8/repaired",
    "Lower bound for subadditive rewards, with a valid instance",
    """Take the paper's instance for the largest even square r² ≤ n, with all n agents alike. Set f(∅) = 0, and if the
    top reward exceeds 1, divide the reward and the costs by it. This instance meets all of Lemma 5.8.""",
    repairs=lemma_5_8,
)
claim.returns(J, built)
_grows(claim)


@claim.proof
def _repaired(proof: Proof) -> None:
    square, known = _choose_the_square(proof)
    slope = named("d", 1 / largest(2 * H, 2 * r + H))
    on = jumping(slope, lowered)
    family = jump_reward(d=slope, x=lowered, S=A)
    sound = proof.step("The top reward is at most 1.", valid(on=on), by=[family.just("valid")], only=known)
    in_class = proof.step("The reward is subadditive.", subadditive(on=on), by=[family.just("subadditive")], only=known)
    payments = _payments(proof, slope, known)
    ceiling = proof.step("A team of r members earns 2·d·r.", f(first(r), on) <= 2 * slope * r, only=known)
    _finish(proof, slope, square, known, [sound, in_class, *payments, ceiling])


@lemma_5_8.proof
def _ours(proof: Proof) -> None:
    proof.obtain("Take the repaired instance.", J, lemma_5_8_repaired())
    proof.conclude("It meets the statement.", {J: J})


claim.control("each agent alone costs at most b/3", {each_affordable(b, on=J): each_affordable(b / 3, on=J)})
claim.check(Search(4, deep=6, smallest=4), Search(6, smallest=5, about=["instance", "affordable"]))
