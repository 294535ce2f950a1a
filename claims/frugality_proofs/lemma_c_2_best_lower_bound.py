"""Lemma C.2: on XOS rewards, the price of frugality of a BEST objective is Ω(min(B/b, n))."""

from claims.frugality.attained_price import BUDGETS
from claims.frugality.definitions import each_affordable, ordered_budgets, price, worst_price
from claims.frugality.lemma_5_6_additive_lower_bound import lemma_5_6
from claims.frugality_proofs.large_price import THIRD, growth, loses_enough
from claims.model.class_hierarchy import class_inclusions
from claims.model.profit_bounds import profit_floor
from verify.language.plans import Flaw
from verify.notation import (
    A, B, Citation, Claim, Example, Fuzz, J, Max, Proof, Search, Term, additive, agents, at, b, best, draws, optimum,
    phi, profit, reward, typo, valid, xos,
)  # fmt: skip

frugal, lavish, rewarding = Max(phi, b, on=J), Max(phi, B, on=J), Max(reward, b, on=J)
for_reward = price(reward, b, B / 2, on=J)
large_enough = price(phi, b, B, on=J) >= growth / 3
BASICS = [valid(on=J), best(phi, on=J), ordered_budgets]


lemma_c_2 = claim = Claim(
    "lemma-c.2",
    "Lower bound on the price of frugality of BEST objectives",
    """For 0 < b < B ≤ 1 and any number of agents, there is an XOS instance in which each agent alone costs at most b,
    and the price of frugality of a BEST objective φ is at least min(B/b, n)/3. The paper writes Ω(min(B/b, n)), and
    this constant is what its proof gives.""",
)
loses_enough(claim, xos(on=J))


def _optimum_at_least(proof: Proof, goal: Term, budget: Term, part: Term, limit: Term, text: str) -> Term:
    """The most rewarding team within `limit` competes at `budget`, and keeps `part` of its reward."""
    team = optimum(reward, limit, on=J)
    return proof.step(
        text,
        Max(goal, budget, on=J) >= part * Max(reward, limit, on=J),
        by=[profit_floor(S=team, t=limit, on=J), at(best(phi, on=J), team), Max(goal, budget, on=J)],
        only=BASICS,
    )


def _price_is_defined(proof: Proof) -> Term:
    kept = _optimum_at_least(proof, phi, b, 1 - b, b, "[Within b, a team keeps 1 − b of its reward.]")
    return proof.step("[So the price is defined.]", frugal > 0, only=[kept, rewarding > 0, ordered_budgets])


def _distant_budgets(proof: Proof, far: Term, cited: Citation, halving: Flaw | None) -> None:
    defined = _price_is_defined(proof)
    above = proof.step(
        "φ is at least the profit.",
        lavish >= Max(profit, B, on=J),
        by=[at(best(phi, on=J), optimum(profit, B, on=J)), lavish],
        only=BASICS,
    )
    half = _optimum_at_least(
        proof, profit, B, 1 - B / 2, B / 2, "The most rewarding team within B/2 keeps 1 − B/2 of its reward."
    )
    high = proof.step("That is at least half.", lavish >= Max(reward, B / 2, on=J) / 2, only=[above, half, *BASICS])
    low = proof.step(
        "φ is at most the reward.",
        frugal <= rewarding,
        by=[at(best(phi, on=J), optimum(phi, b, on=J)), rewarding],
        only=BASICS,
    )
    compared = proof.step(
        "Divide.",
        price(phi, b, B, on=J) >= (for_reward if halving else for_reward / 2),
        only=[high, low, defined, *BASICS],
        flaw=halving,
    )
    rounded = proof.step(
        "[Since B/b > 2, the price of Lemma 5.6 is at least 2/3 of min(B/b, n).]",
        worst_price(b, B / 2) >= 2 * growth / 3,
        only=[far, ordered_budgets],
    )
    proof.step(
        "So the price is large enough. (The 1/3 is ours.)",
        large_enough,
        only=[compared, cited["reward"], rounded, defined, *BASICS],
    )


def _close_budgets(proof: Proof, close: Term) -> None:
    defined = _price_is_defined(proof)
    more = proof.step("A larger budget loses nothing.", lavish >= frugal, by=[lavish], only=BASICS)
    capped = proof.step("And min(B/b, n) is at most 2.", growth <= 2, only=[close, ordered_budgets])
    proof.step("So a price of 1 is enough. (The 1/3 is ours.)", large_enough, only=[more, capped, defined, *BASICS])


def _the_argument(proof: Proof, halving: Flaw | None = None) -> None:
    def finish() -> None:
        proof.conclude(
            "[This instance is additive, and so XOS.]",
            {J: J},
            by=[class_inclusions(on=J)],
            only=[proof.last, *shape, ordered_budgets],
        )

    shape = [valid(on=J), agents(J) == A, additive(on=J), each_affordable(b, on=J)]
    with proof.case("B is at most 2b.", B <= 2 * b) as close:
        proof.obtain("[Take the instance of Lemma 5.6.]", J, lemma_5_6())
        with proof.case("φ is BEST on it.", best(phi, on=J)):
            _close_budgets(proof, close)
        finish()
    cited = proof.obtain("[Otherwise take the instance of Lemma 5.6 for the budgets b and B/2.]", J, lemma_5_6(B=B / 2))
    with proof.case("φ is BEST on it.", best(phi, on=J)):
        _distant_budgets(proof, ~close, cited, halving)
    finish()


@claim.printed_proof
def _printed(proof: Proof) -> None:
    _the_argument(
        proof,
        typo(
            "half",
            """The last display loses the factor 1/2 of the one before it. The price for φ at (b, B) is at least half
            the price for reward at (b, B/2), which changes only the hidden constant. (In the first sentence, the
            argument needs min(B/b, n) = O(1), where the paper has Ω(1).)""",
            instead=price(phi, b, B, on=J) >= for_reward / 2,
            example=Example(draws.only_agents(2), {b: "2/5", B: 1, phi: profit}),
        ),
    )


claim.check(Fuzz(draws.blank(6), BUDGETS, cases=10))


lemma_c_2_additive = claim = Claim(
    "lemma-c.2/additive",
    "Lower bound on the price of frugality of BEST objectives, with an additive reward",
    """The instance of Lemma C.2 can be taken additive, which is the form that Theorem 5.2 needs. Its price is at least
    min(B/b, n)/3.""",
    repairs=lemma_c_2,
)
loses_enough(claim, additive(on=J))
claim.proof(_the_argument)
claim.check(Search(3), Fuzz(draws.blank(8), BUDGETS, ratio=(THIRD * growth, price(phi, b, B, on=J)), cases=12))
