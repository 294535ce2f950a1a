"""Figure 2: the instances of Lemmas C.3 and C.4, drawn as reward, welfare and profit against the payment."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial

from budget_contracts.frugality.profit_instances import equal_team_instance, unequal_pair_instance
from claims.frugality.definitions import price
from claims.frugality_proofs.lemma_c_3_unequal_pair import pair_price
from claims.frugality_proofs.lemma_c_4_equal_team import team_price
from verify.notation import (
    Algebra, Claim, Example, Fuzz, I, Max, Proof, Remark, Search, Term, all_of, b, chain, constant, define, draws,
    epsilon, f, fixed, g, k, named, optimum, p, profit, ratio, reward, team, variable, welfare,
)  # fmt: skip

Pieces = tuple[tuple[str, ...], ...]
"""A row is one flat piece: its ends, its reward and welfare, and the green curve at its two ends."""

x = variable("x")


def green(payment: Term, on: Term = I) -> Term:
    return (1 - payment) * Max(reward, payment, on=on)


profit_envelope = claim = Claim(
    "profit-envelope",
    "Profit is the best point of the green curve",
    """For a budget b ≤ 1, the largest value of (1 − x)·Max-Reward(x) over x ∈ [0, b] is Max-Profit(b). It is reached at
    the payment of the most profitable team. The caption of Figure 2 notes this.""",
)
ONCE = constant("multiple of Max-Profit", 1, tighter="9/10")
lucrative = named("S*", optimum(profit, b))
claim.assume(payment=chain(0, x, b, 1))
claim.conclude(
    below=green(x) <= ONCE * Max(profit, b), reached=chain(0, p(lucrative), b) & (green(p(lucrative)) >= Max(profit, b))
)


@claim.proof
def _envelope(proof: Proof) -> None:
    richest = optimum(reward, x)
    proof.step("The best team for reward at x keeps at least 1 − x.", green(x) <= g(richest), by=[g(richest)])
    below = proof.step("It is a candidate for profit at b.", green(x) <= Max(profit, b), by=[lucrative])
    proof.step(
        "S* is a candidate for reward at its own payment.",
        f(lucrative) <= Max(reward, p(lucrative)),
        by=[optimum(reward, p(lucrative))],
        only=[chain(0, x, b, 1)],
    )
    proof.conclude(by=[g(lucrative)], only=[proof.last, below, chain(0, x, b, 1)])


claim.control("the curve stays a tenth below", {ONCE: "9/10"})
claim.check(
    Search(2, direct=1, relax=[]), Fuzz(draws.monotone(8), {b: draws.budget(), x: draws.between(0, b)}, cases=15)
)


# Each panel is read at one ε. The left one's first step, at 0.05, gives its ε away.
LEFT = fixed("left", unequal_pair_instance("2/5", 1, 2, "1/6"))
RIGHT = fixed("right", equal_team_instance("1/3", 1, 3, 3, Fraction(1, 10**6)))


def _number(printed: str) -> Term:
    return ratio(*Fraction(printed).as_integer_ratio())


def _left_pieces(green_end: str) -> Pieces:
    return (
        ("0", "0.05", "0", "0", "0", "0"),
        ("0.05", "0.4", "0.3", "0.285", "0.285", "0.18"),
        ("0.4", "0.45", "0.5", "0.3", "0.3", green_end),
        ("0.45", "1", "0.8", "0.585", "0.44", "0"),
    )


RIGHT_PIECES = (
    ("0", "0.16666", "0", "0", "0", "0"),
    ("0.16666", "0.333333", "0.3333333", "0.2777777", "0.2777777", "0.2222222"),
    ("0.333333", "0.5", "0.6666666", "0.55555555", "0.444444", "0.333333"),
    ("0.5", "1", "1", "0.833333", "0.5", "0"),
)


def _exactly(value: Term, printed: Term) -> Term:
    return value == printed


def _to_decimals(decimals: int, value: Term, printed: Term) -> Term:
    """The right panel cuts repeating decimals short: its points at five places or more, and its labels at two."""
    unit = ratio(1, 10**decimals)
    return (value > printed - unit) & (value < printed + unit)


def _plotted(on: Term, pieces: Pieces, reads: Callable[[Term, Term], Term]) -> Iterator[Term]:
    """Reward and welfare just inside both ends of each piece. They never fall, so that covers what is between."""
    inside = ratio(1, 10**4)
    for start, end, red, blue, *greens in (map(_number, piece) for piece in pieces):
        for corner, payment, height in zip((start, end), (start + inside, end - inside), greens, strict=True):
            yield reads(Max(reward, payment, on=on), red)
            yield reads(Max(welfare, payment, on=on), blue)
            yield reads((1 - corner) * Max(reward, payment, on=on), height)


def _caption(on: Term, budget: Term, lavish: Term, frugal: Term, reads: Callable[[Term, Term], Term]) -> Term:
    return reads(Max(profit, 1, on=on), lavish) & reads(Max(profit, budget, on=on), frugal)


LEFT_TICKS = ("0.285", "0.44", "0.5", "0.585", "0.8")
LEFT_MARKED = ((profit, "0.2"), (profit, "1"), (reward, "0.4"), (welfare, "1"), (reward, "1"))
"""The objective and the budget whose optimum each tick marks."""
RIGHT_LABELS = (
    (p(team(1), on=RIGHT), "0.16"),
    (p(team(1, 2), on=RIGHT), "0.33"),
    (p(team(1, 2, 3), on=RIGHT), "0.5"),
    (g(team(1), on=RIGHT), "0.27"),
    (f(team(1), RIGHT), "0.33"),
    (g(team(1, 2), on=RIGHT), "0.44"),
    (g(team(1, 2, 3), on=RIGHT), "0.5"),
    (f(team(1, 2), RIGHT), "0.66"),
)
LEFT_LIMIT, RIGHT_PRICE = constant("left price as ε → 0", "8/5", tighter="17/10"), _number("1.8")
LEFT_PRICE = constant("left price", "22/15", tighter="8/5")
as_label = partial(_to_decimals, 2)
right_points = define(
    "the right panel's points and labels are correct",
    [],
    all_of(
        *_plotted(RIGHT, RIGHT_PIECES, partial(_to_decimals, 5)),
        *(as_label(value, _number(label)) for value, label in RIGHT_LABELS),
    ),
    opaque=True,
)


def _right_caption(lavish: Term, frugal: Term, reads: Callable[[Term, Term], Term]) -> Term:
    quotients = (price(profit, ratio(1, 3), 1, on=RIGHT), lavish / frugal)
    return all_of(_caption(RIGHT, ratio(1, 3), lavish, frugal, reads), *(reads(q, RIGHT_PRICE) for q in quotients))


def _shows(claim: Claim, green_end: str, labels: Sequence[str], left: tuple[Term, Term], right: Term) -> None:
    """`left` has the numerator and the price in the left caption, and `right` is what the right caption says."""
    points = all_of(*_plotted(LEFT, _left_pieces(green_end), _exactly))
    marked = (Max(goal, _number(budget), on=LEFT) for goal, budget in LEFT_MARKED)
    claim.conclude(
        right_caption=right,
        left_caption=_caption(LEFT, ratio(2, 5), left[0], _number("0.3"), _exactly)
        & (price(profit, ratio(2, 5), 1, on=LEFT) == left[1]),
        left_labels=all_of(*(value == _number(label) for value, label in zip(marked, labels, strict=True))),
        left_points=define(f"the left panel's points, with {green_end}, are correct", [], points, opaque=True)(),
        right_points=right_points(),
    )
    claim.leaves_unchecked(
        "Shading, guide lines, and offsets that only keep two lines apart. A jump is placed only to within 10⁻⁴.",
        """The right panel's budget line. It stands at 0.32 and not at 1/3, just left of the jump, which is how the
        panel shows the limit ε → 0.""",
        "What the main caption says of the green curve is the claim profit-envelope.",
    )


figure_2 = claim = Claim(
    "figure-2",
    "The plotted instances for profit",
    """The panels plot Max-Reward(p), Max-Welfare(p) and (1 − p)·Max-Reward(p) for the instance of Lemma C.3 at b = 0.4
    and for that of Lemma C.4 at b = 1/3 and k = 3. Their captions give the prices of frugality for profit, at B = 1,
    as 0.48/0.3 = 1.6 and 0.44/0.27 ≈ 1.8. The paper gives no ε. We read the left panel at ε = 1/6, where its first
    step is, and exactly. We read the right one at ε = 10⁻⁶, its points to five decimals and its labels to two.""",
)
AS_PRINTED = _right_caption(_number("0.44"), _number("0.27"), as_label)
_shows(claim, "0.27", ("0.3", "0.48", "0.5", "0.6", "0.8"), (_number("0.48"), LEFT_LIMIT), AS_PRINTED)

claim.refuted_by(
    """The right caption's 0.44/0.27 should be (1/2)/(5/18): 0.44 is the profit of only two agents. All three earn 1/2
    and one earns 5/18, so the stated price of 1.8 is right, while 0.44/0.27 is about 1.63.""",
    Example(),
    severity="minor",
    slug="caption",
)

claim.remark(
    Remark(
        "two-scales",
        """The left panel draws ε = 1/6 and labels the limit ε → 0. Its ticks at 0.285, 0.44 and 0.585 read 0.3, 0.48
        and 0.6, and the price as drawn is 0.44/0.3 = 22/15, not 1.6. Label the ticks with their heights, and say that
        the price tends to 1.6.""",
        "typo",
        "left panel",
        (Max(profit, 1, on=LEFT) == _number("0.44")) & (price(profit, ratio(2, 5), 1, on=LEFT) == ratio(22, 15)),
        Example(),
    )
)

claim.remark(
    Remark(
        "green-end",
        "The left panel's second green piece ends at the height 0.27. Write 0.275, which is 0.55 · 0.5.",
        "typo",
        "left panel",
        (1 - _number("0.45")) * Max(reward, _number("0.44"), on=LEFT) == _number("0.275"),
        Example(),
    )
)
claim.control("the left price is 1.7", {LEFT_LIMIT: "17/10"}, example=Example())


@claim.closed_form("The left price, as the limit of the instance's ratio of profits at b = 0.4.", LEFT_LIMIT)
def _left(algebra: Algebra) -> object:
    return algebra.sympy.limit(pair_price(algebra).subs(algebra(b), algebra(ratio(2, 5))), algebra(epsilon), 0)


@claim.closed_form("The right price, likewise at b = 1/3 and k = 3.", RIGHT_PRICE)
def _right(algebra: Algebra) -> object:
    return algebra.sympy.limit(
        team_price(algebra).subs({algebra(b): algebra(ratio(1, 3)), algebra(k): 3}), algebra(epsilon), 0
    )


figure_2_repaired = claim = Claim(
    "figure-2/repaired",
    "Figure 2, with each panel at one ε",
    """Write (1/2)/(5/18) = 1.8 in the right caption. On the left, label each tick with its height, end the second green
    piece at 0.275, and give the price at ε = 1/6 as 0.44/0.3 = 22/15. Then the left panel's heights are exact. The
    right one's heights and caption hold to five decimals, and its labels to two.""",
    repairs=figure_2,
)
CORRECTED = _right_caption(ratio(1, 2), ratio(5, 18), partial(_to_decimals, 5))
_shows(claim, "0.275", LEFT_TICKS, (_number("0.44"), LEFT_PRICE), CORRECTED)
claim.control("the left price as drawn is 1.6", {LEFT_PRICE: "8/5"}, example=Example())


@claim.proof
def _repaired(proof: Proof) -> None:
    for name, shown in figure_2_repaired.statement.conclusions.items():
        proof.compute(f"Evaluate the {name.replace('_', ' ')}.", shown)
    proof.conclude(only=[figure_2_repaired.statement.conclusion])
