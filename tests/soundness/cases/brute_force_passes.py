"""Brute force over all teams earns the same verdict as Corollary 4.3, even under the query bound of Theorem 4.2."""

from claims.reductions.guaranteed_core import SIX_ALIKE
from claims.model.profit_bounds import profit_floor
from verify.notation import (
    B,
    Claim,
    Example,
    Fuzz,
    I,
    Max,
    T,
    approximates,
    at,
    best,
    constant,
    draws,
    is_budget,
    n,
    optimum,
    phi,
    reward,
    run,
    xos,
    Sort,
)
from verify.engines.exact import World


def brute(on, budget, goal):
    """All 2^n teams."""
    return World({I: on, B: budget, phi: goal}).value(optimum(phi, B))


ALIKE = Example(SIX_ALIKE, {B: 1, phi: reward})


def make(id, code, queries):
    claim = Claim(id, id, "Corollary 4.3's formal statement, with brute force as the algorithm.")
    R = constant("ratio", "322403/3", tighter="1/2")
    claim.assume(xos=xos(), budget=is_budget(B), best=best(phi))
    claim.returns(T, run(code, I, B, phi), queries=queries)
    claim.conclude(by_demand=approximates(T, phi, B, R))

    @claim.proof
    def _p(proof):
        proof.conclude(
            "Take an optimal team.",
            {T: optimum(phi, B)},
            by=[Max(phi, B), at(best(phi), optimum(phi, B)), profit_floor(S=optimum(phi, B), t=1)],
        )

    claim.control("better than optimal", {R: "1/2"}, example=ALIKE)
    claim.check(Fuzz(draws.mixed(draws.xos(7), draws.submodular(7)), cases=12))
    return claim


rounds = run(int.bit_length, n, gives=Sort.INT)
a = make("brute-force-4.3", brute, None)
b = make("brute-force-within-4.2-bound", brute, 7 * rounds * (n + 1) ** 2 + 16 * (n + 1))
