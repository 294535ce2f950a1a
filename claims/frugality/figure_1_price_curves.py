"""Figure 1: the plotted curves, and the numbers in the captions."""

from fractions import Fraction
from functools import partial
from typing import Any

from budget_contracts import Instance
from claims.frugality.definitions import price
from claims.frugality.equal_agents import equal, equal_optima
from verify.notation import (
    TRUE, Algebra, Claim, Example, Fuzz, Max, Proof, Search, Term, all_of, b, ceil, chain, constant, draws, floor,
    if_else, implies, k, largest, n, named, ratio, reward, smallest, welfare,
)  # fmt: skip

PLOTTED_AGENTS = 10
on_the_axis = (b > 0) & (b <= 1)


def piecewise(pieces: list[tuple[Term, Term | int]], otherwise: Term | int) -> Term:
    """The value of the first piece whose condition holds."""
    (condition, value), *later = pieces
    return if_else(condition, value, piecewise(later, otherwise) if later else otherwise)


def exactly(decimal: str) -> Term:
    return ratio(*Fraction(decimal).as_integer_ratio())


# Panel (a), as drawn. Each black step is closed on the left, and its open circle is the height just before it.
black = named("black line", piecewise([(b >= ratio(2, m), ratio(1, m - 1)) for m in range(2, 11)], ratio(1, 10)))
OPEN_CIRCLES = [(ratio(2, m), ratio(1, m)) for m in range(2, 11)]
SWITCHES = {3: "0.2857", 4: "0.2222", 5: "0.181818", 6: "0.15384", 7: "0.13333", 8: "0.117647", 9: "0.105263"}
"""Where the green arc with each k ends on the left. The arc 1/(2 − b) ends at FIRST_SWITCH."""
FIRST_SWITCH = "0.37228"


def arc(count: Term | int) -> Term:
    return (2 - b) / ((2 - count * b) * count)


def past_the_first_switch(budget: Term) -> Term:
    """For a positive budget, that it is at least (√33 − 5)/2."""
    return (2 * budget + 5) ** 2 >= 33


def last_digit(decimal: str) -> Term:
    return ratio(1, 10 ** len(decimal.partition(".")[2]))


green = named(
    "green line",
    piecewise(
        [(past_the_first_switch(b), 1 / (2 - b)), *((b > ratio(2, 2 * m + 1), arc(m)) for m in SWITCHES)], arc(10)
    ),
)

# Theorems 5.3 and 5.9 at B = 1.
reward_price = smallest(ceil(2 / b) - 1, PLOTTED_AGENTS)
best_count = named("k", smallest(floor(1 / b + ratio(1, 2)), reward_price))


def profit_price(count: Term | int) -> Term:
    return largest(2 - b, count * (2 - count * b) / (2 - b))


left_panel = claim = Claim(
    "figure-1/left-panel",
    "The curves of Figure 1(a)",
    """For B = 1 and n = 10, the black line is 1 over the price of Theorem 5.3, and the green line is 1 over the lower
    bound of Theorem 5.9. The dashed line b/2 passes through the open circles and never above the black line. The green
    arcs change at (√33 − 5)/2 and at 2/(2k + 1) for k = 3 to 9, and the drawing has these points right to its last
    digit.""",
)
DASHED = constant("slope of the dashed line", "1/2", tighter="3/5")
claim.assume(budget=on_the_axis)
switches = all_of(
    ~past_the_first_switch(exactly(FIRST_SWITCH)),
    past_the_first_switch(exactly(FIRST_SWITCH) + last_digit(FIRST_SWITCH)),
    *(chain(0, ratio(2, 2 * m + 1) - exactly(text), last_digit(text)) for m, text in SWITCHES.items()),
)
claim.conclude(
    black=black * reward_price == 1,
    dashed=(DASHED * b <= black) & all_of(*(DASHED * x == y for x, y in OPEN_CIRCLES)),
    green=green * profit_price(best_count) == 1,
    switches=switches,
)


@claim.proof
def _left(proof: Proof) -> None:
    stated = left_panel.statement.conclusions
    facts = [
        proof.compute("Compare the drawn switches with the exact ones.", switches),
        proof.step("Compare the two lines step by step.", stated["dashed"], only=[on_the_axis]),
        proof.step("⌈2/b⌉ is M from 2/M up to 2/(M − 1).", stated["black"], only=[on_the_axis]),
    ]
    for count in range(1, PLOTTED_AGENTS + 1):
        stretch = (b <= ratio(2, 2 * count - 1)) & ((b > ratio(2, 2 * count + 1)) if count < PLOTTED_AGENTS else TRUE)
        with proof.case(f"The budget is in the stretch of k = {count}.", stretch):
            known = [on_the_axis, stretch]
            drawn = proof.step("The arc is the larger bound.", green * profit_price(count) == 1, only=known)
            chosen = proof.step("The theorem chooses that k.", best_count == count, only=known)
            proof.conclude("So the line is right here.", only=[*facts, drawn, chosen, *known])
    proof.impossible("The stretches cover the axis.")


def _meeting(algebra: Algebra, one: Term, other: Term) -> Any:
    meetings = algebra.sympy.solve(algebra(one) - algebra(other), algebra(b))
    (inside,) = (point for point in meetings if point.free_symbols or 0 < point < 1)
    return inside


claim.closed_form("Where the arcs for k and k + 1 meet.", 2 / (2 * k + 1))(
    partial(_meeting, one=1 / arc(k), other=1 / arc(k + 1))
)
claim.closed_form("Where the arc for k = 3 meets 1/(2 − b).", lambda algebra: (algebra.sympy.sqrt(33) - 5) / 2)(
    partial(_meeting, one=1 / arc(3), other=2 - b)
)
claim.control("a dashed line of slope 3/5", {DASHED: "3/5"}, example=Example(None, {b: 1}))
CORNERS = [ratio(2, m) for m in range(2, 22)]
claim.check(Fuzz(draws.blank(1), {b: draws.any_of(draws.between(0, 1, strict=True), *CORNERS)}, cases=20))


# Panel (b), as drawn, without the offset that keeps the red line visible at height 0.
QUARTERS = (4, 3, 2, 1)
red = named("red line", piecewise([(b >= ratio(m, 4), ratio(m, 4)) for m in QUARTERS], 0))
blue = named("blue line", piecewise([(b >= ratio(m, 4), ratio(3 * m, 16)) for m in QUARTERS], 0))
pictured = equal(ratio(4, 1), ratio(1, 4))
"""The instance of Lemma 5.6 at M = 4 and B = 1."""

right_panel = claim = Claim(
    "figure-1/right-panel",
    "The curves of Figure 1(b)",
    """Four agents each add 1/4 of the reward and cost 1/16. The red line is their best reward within b, and the blue
    line is their best welfare. From b = 1/4 on, the red line is never below the black line of the left panel.""",
)
FROM = constant("start of the comparison", "1/4", tighter="1/5")
claim.assume(budget=on_the_axis, four=n == 4)
claim.conclude(
    red=Max(reward, b, on=pictured) == red,
    blue=Max(welfare, b, on=pictured) == blue,
    above=implies(b >= FROM, red >= black),
)


@claim.proof
def _right(proof: Proof) -> None:
    proof.conclude("The budget pays for ⌊4b⌋ agents.", by=[equal_optima(M=4, s=ratio(1, 4), t=b, k=floor(4 * b))])


def _four_agents(_: draws.Dice) -> Instance:
    return draws.only_agents(4)


ON_A_STEP = draws.any_of(draws.between(0, 1, strict=True), *(ratio(m, 4) for m in QUARTERS))
claim.control("from b = 1/5 on", {FROM: "1/5"}, example=Example(draws.only_agents(4), {b: "1/5"}))
claim.check(Search(4, smallest=4), Fuzz(_four_agents, {b: ON_A_STEP}, cases=8))


def _shows(claim: Claim, caption: Term) -> None:
    marked = ratio(2, 5)
    claim.assume(budget=on_the_axis, four=n == 4)
    claim.conclude(
        **left_panel.statement.conclusions,
        **right_panel.statement.conclusions,
        caption=all_of(
            *(
                (Max(goal, marked, on=pictured) > 0) & (price(goal, marked, 1, on=pictured) == caption)
                for goal in (reward, welfare)
            )
        ),
    )
    claim.leaves_unchecked(
        """The curves of the left panel are compared with the formulas of Theorems 5.3 and 5.9, which are claims of
        their own. The main caption's general inequality is the upper bound of Theorem 5.3."""
    )


figure_1 = claim = Claim(
    "figure-1",
    "The price of frugality, plotted",
    """The left panel plots the bounds of Theorems 5.3 and 5.9 for B = 1 and n = 10. The right panel plots the best
    reward and welfare of the instance of Lemma 5.6 with M = 4, and its caption gives their price at b = 2/5 as 1/4.""",
)
PRINTED = constant("price in the caption", "1/4", tighter="1/5")
_shows(claim, PRINTED)
MARKED = Example(draws.only_agents(4), {b: "2/5"})
claim.refuted_by(
    """The caption of panel (b) gives the price of frugality as 1/4, but it is 4. By Definition 5.1 the optimum at B is
    the numerator: 1 over 1/4 for reward, and 3/4 over 3/16 for welfare. Write 4. The curves are right.""",
    MARKED,
    severity="minor",
    slug="caption",
)
claim.control("a price of 1/5", {PRINTED: "1/5"}, example=MARKED)


figure_1_repaired = claim = Claim(
    "figure-1/repaired",
    "The price of frugality, plotted, with its caption corrected",
    "Both panels are as drawn, and in the right one the price at b = 2/5 is 4, for both reward and welfare.",
    repairs=figure_1,
)
CORRECTED = constant("price in the caption", 4, tighter=5)
_shows(claim, CORRECTED)


@claim.proof
def _repaired(proof: Proof) -> None:
    marked = [right_panel(b=budget).just("red", "blue") for budget in (ratio(2, 5), 1)]
    caption = figure_1_repaired.statement.conclusions["caption"]
    heights = all_of(
        Max(reward, ratio(2, 5), on=pictured) == ratio(1, 4),
        Max(reward, 1, on=pictured) == 1,
        Max(welfare, ratio(2, 5), on=pictured) == ratio(3, 16),
        Max(welfare, 1, on=pictured) == ratio(3, 4),
    )
    proof.step("Read both lines at 2/5 and at 1.", heights, by=marked, only=[n == 4])
    read = proof.step("Divide.", caption, only=[heights])
    panels = [
        proof.step(f"{panel.title} are right.", panel().gives, by=[panel], only=[on_the_axis, n == 4])
        for panel in (left_panel, right_panel)
    ]
    proof.conclude(only=[read, *panels, on_the_axis])


claim.control("the blue line is the red one", {blue: red}, example=MARKED)
claim.check(Fuzz(_four_agents, {b: ON_A_STEP}, cases=5))
