"""Theorem 5.2: on XOS rewards, the price of frugality of a BEST objective is Θ(min(B/b, n))."""

from claims.frugality.cases import DRAWN
from claims.frugality.definitions import each_affordable, ordered_budgets, price
from claims.frugality_proofs.large_price import growth, loses_enough
from claims.frugality_proofs.lemma_c_1_best_upper_bound import lemma_c_1
from claims.frugality_proofs.lemma_c_2_best_lower_bound import lemma_c_2, lemma_c_2_additive
from verify.notation import (
    Algebra, B, Claim, Fuzz, J, Max, Proof, Term, additive, all_of, b, best, constant, draws, gap, implies, n, phi,
    xos,
)  # fmt: skip

theorem_5_2 = claim = Claim(
    "theorem-5.2",
    "Asymptotic bounds on the price of frugality",
    """Let φ be BEST and 0 < b < B ≤ 1, and consider instances with n agents who each alone cost at most b. On every XOS
    instance the price of frugality is at most 65·min(B/b, n), and on some additive instance J it is at least
    min(B/b, n)/3. The paper writes O and Ω, and these constants are what its proofs give.""",
)
MOST = constant("multiple of min(B/b, n)", 65, tighter="1/2")
admitted = all_of(xos(), best(phi), each_affordable(b), Max(phi, b) > 0)
upper = implies(admitted, price(phi, b, B) <= MOST * growth)
claim.conclude(upper=upper)
loses_enough(claim, additive(on=J))


def _upper_bound(proof: Proof) -> Term:
    with proof.case("The instance is XOS, its agents are affordable, and its price is defined.", admitted):
        cited = lemma_c_1()
        both = proof.step(
            "By Lemma C.1. (The constants are ours.)", cited["by_budgets"] & cited["by_agents"], by=[cited]
        )
        proof.step(
            "[Both B/b and n are at least 1.]",
            price(phi, b, B) <= 65 * growth,
            only=[both, Max(phi, b) > 0, ordered_budgets, n >= 1],
        )
    return proof.step("That is the upper bound.", upper, only=[proof.last, ordered_budgets])


@claim.printed_proof
def _printed(proof: Proof) -> None:
    bounded = _upper_bound(proof)
    cited = proof.obtain("The lower bound is Lemma C.2.", J, lemma_c_2())
    proof.step(
        "[The theorem needs that instance to be additive.]",
        additive(on=J),
        only=[cited["structure"]],
        flaw=gap(
            "additive",
            """The theorem claims the lower bound for additive instances, and Lemma C.2 only for XOS ones. Its
            proof does work with the additive instance of Lemma 5.6, so it is enough to say additive in that lemma
            (lemma-c.2/additive).""",
        ),
    )
    proof.conclude("The two bounds are the claim.", {J: J}, only=[bounded, cited.gives, proof.last, ordered_budgets])


@claim.proof
def _ours(proof: Proof) -> None:
    bounded = _upper_bound(proof)
    cited = proof.obtain("The lower bound is Lemma C.2 for additive rewards.", J, lemma_c_2_additive())
    proof.conclude("The two bounds are the claim.", {J: J}, only=[bounded, cited.gives, ordered_budgets])


@claim.closed_form("The least multiple of B/b, and of n, that covers each bound of Lemma C.1 from 1 on.", MOST)
def _constant(algebra: Algebra) -> object:
    sympy = algebra.sympy
    x = sympy.Symbol("x", real=True)
    bounds = (algebra(lemma_c_1()[name].args[1], {B: x, b: 1, n: x}) for name in ("by_budgets", "by_agents"))
    return sympy.Max(*(sympy.maximum(bound / x, x, sympy.Interval(1, sympy.oo)) for bound in bounds))


claim.control("a price of at most min(B/b, n)/2", {MOST: "1/2"})
claim.check(Fuzz(draws.xos(8, cheap=True), DRAWN, ratio=(price(phi, b, B), MOST * growth), cases=12))
claim.leaves_unchecked("The two bounds are searched as lemma-c.1 and lemma-c.2/additive, and not again here.")
