"""With an XOS reward, a light team within the budget has a subteam that keeps a ninth of its reward as profit."""

from budget_contracts import Additive, Instance
from budget_contracts.peeling import downsize_by_peeling
from claims.model.many_agents import many_xos
from claims.peeling.numbers import x
from claims.peeling.peel import PEEL_QUERIES, rewards_thrift
from claims.peeling.prices import cheap_team, kappa, load, modest, set_prices, theta
from claims.peeling.rounds import harvest
from claims.reductions.purchases import pruning, surplus
from claims.reductions.square_root_prices import E, q
from verify.notation import (
    CHOICE, EMPTY, A, B, Claim, Example, Fuzz, I, Proof, S, T, Term, U, constant, draws, f, for_all, implies, named,
    optimum, p, phi, profit, ratio, reward, run, xos,
)  # fmt: skip

peeled_subteam = claim = Claim(
    "peeling/downsizing",
    "Downsizing by peeling",
    """Let f be XOS, let S be within the budget, and let φ be at least (1 − p/B)·f within the budget. Set the prices for
    the target x = f(S)/9, drop members who add less than their price, and peel the first few who remain. The result is
    within the budget. It is worth x if each member is modest: alone it earns at most 2x, and at most x + c(i)/B.""",
)
NINE = constant("factor", 9, tighter=1)
target = named("x", f(S) / 9)
claim.assume(xos=xos(), budget=B > 0, feasible=p(S) <= B, thrift=rewards_thrift(S))
claim.returns(T, run(downsize_by_peeling, I, S, B, phi, CHOICE))
claim.runs_in(2 * PEEL_QUERIES, Fuzz(many_xos, {S: draws.feasible(B), phi: profit}, cases=5))
claim.conclude(
    feasible=(T <= S) & (p(T) <= B), ninth=implies(for_all(S, lambda i: modest(i, target)), NINE * phi(T) >= f(S))
)


@claim.proof
def _downsizing(proof: Proof) -> None:
    setting = [xos(), B > 0, p(S) <= B]
    with proof.case("The team earns nothing.", f(S) == 0) as nothing:
        proof.step("The empty team is paid nothing.", p(EMPTY) == 0, only=[])
        proof.conclude("It is enough.", {T: EMPTY}, only=[proof.last, nothing, rewards_thrift(S), B > 0])
    earns = proof.step("The target is positive.", f(S) > 0, only=[~nothing])
    at_target = {E: S, x: target}
    prices = proof.obtain("Set the prices.", q, set_prices(at_target))
    cheap = cheap_team({**at_target, theta: ratio(4, 9), kappa: ratio(3997, 1000)}, S=S, R=S)
    proof.step("The team is cheap.", cheap.gives, by=[cheap], only=[earns, prices["tight"], *setting])
    proof.step("Its load is at most 1.", f(S) * load(S, S) <= f(S), only=[cheap["paid"], B > 0])
    large = proof.step(
        "So its surplus is above the target.", surplus(S) > target, only=[proof.last, cheap.gives, earns, B > 0]
    )
    pruned = proof.obtain("Prune it.", U, pruning(S=S))
    peeled = proof.obtain("Peel the first few who remain.", T, harvest(at_target, S=U))
    proof.conclude(
        "Their surplus is still above the target.",
        {T: T},
        only=[large, pruned["inside"], pruned["surplus"], peeled.gives],
    )


TWELVE_ALIKE = Instance(Additive(["1/12"] * 12), ["1/144"] * 12)
claim.control("nothing is lost", {NINE: 1}, example=Example(TWELVE_ALIKE, {B: 1, S: A, phi: profit}))
_DRAWN: dict[Term, draws.Draw | Term] = {S: draws.any_of(optimum(reward, B), draws.feasible(B)), phi: profit}
claim.check(Fuzz(draws.xos(7), _DRAWN, cases=12))
