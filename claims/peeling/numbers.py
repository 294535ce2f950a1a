"""The inequalities between numbers that peeling rests on. x is the target, which no candidate has beaten."""

from verify.notation import (
    FALSE, B, Claim, Example, Fuzz, Proof, Search, Term, all_of, chain, constant, define, draws, finite, if_else,
    largest, named, ratio, smallest, variable,
)  # fmt: skip

x, s, t, m, h, a, d, z = (variable(name) for name in "xstmhadz")
LOW, HIGH = ratio(71, 10), ratio(1421, 200)
"""A price q has q² between these multiples of c·x/B."""
SPENT, DEAREST = ratio(7, 2) * x, ratio(5, 4) * x

height = define(
    "Γ({0}; {1})", [t, x], if_else((t <= x) | (x <= 0), 0, 3 * x * (t - x) ** 2 / (4 * t + 2 * x)), opaque=True
)


def cleared(proof: Proof, value: Term, known: list[Term]) -> Term:
    return proof.step(
        "Clear the denominator of Γ.",
        finite(height(value, x)) & (height(value, x) * (4 * value + 2 * x) == 3 * x * (value - x) ** 2),
        by=[height],
        only=known,
    )


above_target = claim = Claim(
    "peeling/slope/above",
    "The slope of Γ above the target",
    "Let Γ(t) = 3x(t − x)²/(4t + 2x). For x ≤ s ≤ t, Γ(t) − Γ(s) lies between 0 and x(1 − x/t)(t − s).",
)
WHOLE = constant("part of the slope", 1, tighter="1/2")
rise = height(t, x) - height(s, x)
claim.assume(target=x > 0, ordered=chain(x, s, t))
claim.conclude(rises=finite(rise) & (rise >= 0), slowly=t * rise <= WHOLE * x * (t - x) * (t - s))


@claim.proof
def _above(proof: Proof) -> None:
    known = [x > 0, chain(x, s, t)]
    top, low, real = cleared(proof, t, known), cleared(proof, s, known), finite(height(t, x)) & finite(height(s, x))
    big, small, over, under = 4 * t + 2 * x, 4 * s + 2 * x, t - x, s - x
    mixed = 4 * over * under + 6 * x * (over + under)
    one = proof.step(
        "Scale the first.", real & (height(t, x) * big * small == 3 * x * over**2 * small), only=[top, low]
    )
    two = proof.step(
        "Scale the second.", real & (height(s, x) * big * small == 3 * x * under**2 * big), only=[top, low]
    )
    exact = proof.step("Subtract.", real & (rise * big * small == 3 * x * (t - s) * mixed), only=[one, two])
    area = proof.step("The denominators are positive.", big * small > 0, only=known)
    width = proof.step("So is the interval, or it is empty.", x * (t - s) >= 0, only=known)
    signs = proof.step(
        "These products are not negative.", all_of(over * under >= 0, x * over >= 0, x * x >= 0, mixed >= 0), only=known
    )
    proof.step("Nor is the right side.", x * (t - s) * mixed >= 0, only=[width, mixed >= 0])
    rises = proof.step("So Γ rises.", real & (rise >= 0), only=[proof.last, exact, area])
    gap = proof.step(
        "The two sides differ by a sum of such products.", 3 * t * mixed <= over * big * small, only=[signs, *known]
    )
    scaled = proof.step("Scale it.", 3 * t * mixed * x * (t - s) <= over * big * small * x * (t - s), only=[gap, width])
    times = proof.step(
        "Multiply the difference by t.",
        real & (t * (rise * big * small) <= t * (3 * x * (t - s) * mixed)),
        only=[exact, *known],
    )
    middle = 3 * t * mixed * x * (t - s)
    left = proof.step("Regroup.", real & (t * (rise * big * small) <= middle), only=[times])
    proof.step("Chain the two.", real & (t * (rise * big * small) <= scaled.args[1]), only=[scaled, left])
    proof.step("Regroup.", real & (t * rise * big * small <= x * over * (t - s) * big * small), only=[proof.last])
    proof.conclude("Divide by the denominators.", only=[proof.last, area, rises])


claim.control("half the slope", {WHOLE: "1/2"}, example=Example(values={x: 1, s: 3, t: 4}))
NUMBERS: dict[Term, draws.Draw | Term] = {
    x: draws.between(0, 1, strict=True),
    s: draws.between(x, 5 * x),
    t: draws.between(s, 6 * x),
}
claim.check(Search(1), Fuzz(draws.blank(1), NUMBERS))


slope = claim = Claim(
    "peeling/slope",
    "The slope of Γ",
    """Let Γ be 0 up to the target. Suppose that a team earns t, is paid P, and leaves a profit of at most x at the
    budget's scale. If a member's marginal t − s is at most B·D/(7.1·x·P), then Γ falls by at most D/7.1 when it
    leaves.""",
)
pay = variable("P")
FACTOR = constant("factor", "71/10", tighter=20)
claim.assume(
    signs=all_of(x > 0, B > 0, d >= 0, chain(0, s, t)),
    unprofitable=B * (t - x) <= pay * t,
    cheap=LOW * x * (t - s) * pay <= B * d,
)
claim.conclude(falls=finite(rise) & (FACTOR * rise <= d))


@claim.proof
def _slope(proof: Proof) -> None:
    signs, unprofitable, cheap = slope.statement.hypotheses.values()
    with proof.case("The team is below the target.", t <= x) as below:
        proof.conclude("Γ is 0 on both.", by=[height], only=[below, signs])
    above, floor = proof.last, largest(s, x)
    same = proof.step("Below the target Γ is constant.", height(s, x) == height(floor, x), by=[height], only=[signs])
    slow = above_target(s=floor)
    proof.step("Take the slope above it.", slow.gives, by=[slow], only=[above, signs])
    area = proof.step("These are positive.", all_of(x * (t - x) > 0, x * (t - s) >= 0, B * t > 0), only=[above, signs])
    steep = proof.step(
        "The interval is no longer.", finite(rise) & (t * rise <= x * (t - x) * (t - s)), only=[slow.gives, same, area]
    )
    one = proof.step("Scale by B.", finite(rise) & (B * t * rise <= B * x * (t - x) * (t - s)), only=[steep, signs])
    two = proof.step(
        "The team is unprofitable.", B * (t - x) * x * (t - s) <= pay * t * x * (t - s), only=[unprofitable, area]
    )
    three = proof.step("The marginal is small.", LOW * x * (t - s) * pay * t <= B * d * t, only=[cheap, signs])
    joined = proof.step("Chain these two.", LOW * (B * x * (t - x) * (t - s)) <= B * t * d, only=[two, three])
    proof.step("Chain that with the first.", finite(rise) & (LOW * (B * t * rise) <= B * t * d), only=[one, joined])
    proof.conclude("Divide.", only=[proof.last, area])


claim.control("Γ falls by D/20", {FACTOR: 20}, example=Example(values={x: 1, s: 3, t: 4, B: 1, pay: "3/4", d: 6}))
claim.check(
    Fuzz(
        draws.blank(1),
        {
            **NUMBERS,
            s: draws.between(0, 5 * x),
            pay: B * largest(1 - x / largest(t, x), 0),
            d: LOW * x * (t - s) * pay / B,
        },
    )
)


own, other, mine, yours = (variable(name) for name in ("c₁", "c₂", "q₁", "q₂"))

two_members = claim = Claim(
    "peeling/two-members",
    "The member who leaves, against one who stays",
    """Let two members have the marginals m and h and the costs c₁ and c₂, with m²/c₁ ≤ h²/c₂ and m > 0. If a·c ≤ B·q²
    for both, then a·m times the second one's share z is at most B·q₁·q₂.""",
)
ONCE = constant("multiple of the prices", 1, tighter="9/10")
claim.assume(
    signs=all_of(a > 0, B > 0, m > 0, own > 0, other > 0, mine >= 0, yours >= 0, z >= 0),
    least=m * m * other <= h * h * own,
    priced=(a * own <= B * mine**2) & (a * other <= B * yours**2),
    paid=z * h == other,
)
claim.conclude(small=a * m * z <= ONCE * B * mine * yours)


@claim.proof
def _two(proof: Proof) -> None:
    signs, least, priced, paid = two_members.statement.hypotheses.values()
    squared = proof.step("Square the share.", z * z * h * h == other * other, only=[paid])
    proof.step("A square is not negative.", z * z >= 0, only=[])
    one = proof.step("Scale the order by it.", m * m * other * z * z <= h * h * own * z * z, only=[proof.last, least])
    two = proof.step("Scale the share's square.", z * z * h * h * own == other * other * own, only=[squared])
    proof.step("Compare.", other * (m * m * z * z) <= other * (own * other), only=[one, two])
    small = proof.step("Divide by the cost.", m * m * z * z <= own * other, only=[proof.last, signs])
    proof.step("This square is not negative either.", a * a >= 0, only=[])
    left = proof.step("Scale.", (a * m * z) ** 2 <= (a * own) * (a * other), only=[proof.last, small])
    proof.step("The scaled costs are positive.", (a * own > 0) & (a * other > 0), only=[signs])
    right = proof.step(
        "Put in the prices.", (a * own) * (a * other) <= (B * mine * yours) ** 2, only=[proof.last, priced]
    )
    proof.step("The prices are not negative.", mine * yours >= 0, only=[signs])
    sign = proof.step("Nor is their multiple.", B * mine * yours >= 0, only=[proof.last, signs])
    proof.conclude("Take roots.", only=[left, right, sign])


claim.control(
    "9/10 of the prices",
    {ONCE: "9/10"},
    example=Example(values=dict.fromkeys((a, B, m, h, z, own, other, mine, yours), 1)),
)
_POSITIVE = draws.between(0, 2, strict=True)
claim.check(
    Fuzz(
        draws.blank(1),
        {
            **dict.fromkeys((a, mine, yours, m), _POSITIVE),
            own: B * mine**2 / a,
            other: B * yours**2 / a,
            h: draws.between(m * yours / mine, 2 * m * yours / mine),
            z: other / h,
        },
    )
)


short_purchase = claim = Claim(
    "peeling/short",
    "What could not be peeled was small",
    """Let a team earn t, at least its price s ≤ 19x/4. If 7.1·Γ(t) ≤ s(s + 5x/4)/2, then t < 7x/2.""",
)
LIMIT = constant("targets earned", "7/2", tighter=3)
claim.assume(
    target=x > 0,
    price=chain(0, s, t) & (s <= SPENT + DEAREST),
    peeled=2 * LOW * height(t, x) <= s * (s + DEAREST),
)
claim.conclude(small=t < LIMIT * x)


@claim.proof
def _short(proof: Proof) -> None:
    _, price, peeled = short_purchase.statement.hypotheses.values()
    with proof.case("Suppose that it earns more.", t >= SPENT) as large:
        capped = named("w", smallest(t, SPENT + DEAREST))
        ranged = proof.step(
            "Cap that at 19x/4.",
            chain(SPENT, capped, SPENT + DEAREST) & chain(0, s, capped, t),
            only=[large, price, x > 0],
        )
        lower = proof.step(
            "Γ is no larger there.",
            height(capped, x) <= height(t, x),
            by=[above_target(s=capped).just("rises")],
            only=[ranged, x > 0],
        )
        wider = proof.step(
            "The bound is no smaller.", s * (s + DEAREST) <= capped * (capped + DEAREST), only=[ranged, x > 0]
        )
        exact = cleared(proof, capped, [ranged, x > 0])
        real, big = finite(height(capped, x)), 4 * capped + 2 * x
        proof.step(
            "Chain them.",
            real & (2 * LOW * height(capped, x) <= capped * (capped + DEAREST)),
            only=[lower, wider, peeled, real],
        )
        cubic = proof.step(
            "Clear the denominator.",
            6 * LOW * x * (capped - x) ** 2 <= capped * (capped + DEAREST) * big,
            only=[proof.last, exact, ranged, x > 0],
        )
        inside = (capped - SPENT) * (SPENT + DEAREST - capped)
        proof.step("It lies between the ends of the interval.", inside >= 0, only=[ranged])
        hump = proof.step(
            "So the cubic is above its chord.",
            inside * (4 * capped - ratio(13, 5) * x) >= 0,
            only=[proof.last, ranged, x > 0],
        )
        proof.step("The target's square is positive.", x * x > 0, only=[x > 0])
        chord = proof.step("So is the chord.", x * x * (2 * capped - 5 * x) > 0, only=[proof.last, ranged, x > 0])
        proof.step("But the cubic is not.", FALSE, only=[cubic, hump, chord])
        proof.impossible("That cannot be.")


claim.control("it earns less than 3x", {LIMIT: 3}, example=Example(values={x: 1, s: "17/5", t: "17/5"}))
claim.check(
    Search(1),
    Fuzz(draws.blank(1), {x: NUMBERS[x], t: draws.between(0, 4 * x), s: draws.any_of(t, draws.between(0, t))}),
)
