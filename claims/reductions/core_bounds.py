"""The three estimates behind the guaranteed core: for the single agents, for the best bag, and for one target."""

from budget_contracts import Additive, Instance
from claims.model.class_hierarchy import class_inclusions
from claims.model.many_agents import many_xos
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone
from claims.model.subadditive_singles import subadditive_as_function, subadditive_singles
from claims.objectives.single_agents import the_heavy_agent
from claims.reductions.best_bag import BAG_QUERIES, LARGE_TEAMS, G, bag_cover
from claims.reductions.purchases import demand_set, surplus
from claims.reductions.square_root_prices import (
    DRAWN_PRICES, PRICES, SLACK, E, bought_load, feasible_price, kappa, price, priced, q, scale, worth_their_price, x,
)  # fmt: skip
from verify.notation import (
    FALSE, INFINITY, A, B, Claim, Example, Fuzz, L, Proof, R, S, T, Term, U, all_of, at, axioms, best, chain,
    constant, draws, f, finite, for_all, g, i, implies, is_budget, j, largest, maximum, named, p, phi, profit, ratio,
    reward, share, single, size, smallest, subadditive, termwise, those, total, xos,
)  # fmt: skip

half = ratio(1, 2)
eligible = named("E", those(A, lambda i: p(single(i)) <= smallest(B, half)))
top = named("v", maximum(eligible, lambda i: f(single(i))))

eligible_part = claim = Claim(
    "eligible-part",
    "The eligible part of a feasible team",
    """Call an agent eligible if alone it costs at most min(B, 1/2), and let v be the most that one of them earns. Let
    G ≥ 0 bound a BEST objective φ on the single agents within the budget. If S is within the budget and R is its
    eligible part, then φ(S) ≤ f(R) + G. Also v ≤ 2G, and f(R) is at most v times the number of eligible agents.""",
)
TWO = constant("multiple of G", 2, tighter="3/2")
claim.assume(
    xos=xos(),
    budget=is_budget(B),
    best=best(phi),
    feasible=p(S) <= B,
    singles=(G >= 0) & for_all(A, lambda i: implies(p(single(i)) <= B, phi(single(i)) <= G)),
)
claim.conclude(
    split=phi(S) <= f(S & eligible) + G,
    small=chain(0, top, TWO * G),
    range=f(S & eligible) <= top * size(eligible),
)


@claim.proof
def _eligible_part(proof: Proof) -> None:
    given, wanted = eligible_part.statement.hypotheses, eligible_part.statement.conclusions
    part = S & eligible
    proof.step("An XOS reward is subadditive.", subadditive(), by=[class_inclusions], only=[xos()])
    with proof.take("Take an eligible agent.", j, eligible):
        proof.step(
            "It keeps half of its reward as profit.",
            f(single(j)) <= TWO * G,
            by=[at(best(phi), single(j)), profit_floor(S=single(j), t=half)],
        )
    small = proof.step("One of them earns v.", wanted["small"], by=[top], only=[proof.last, G >= 0])
    singles = total(part, lambda j: f(single(j)))
    proof.step(
        "By subadditivity, R earns at most what its members earn alone.",
        f(part) <= singles,
        by=[subadditive_as_function(psi=reward).just("reward"), subadditive_singles(psi=reward, S=part, T=part)],
        only=[subadditive()],
    )
    ranged = proof.step(
        "Each earns at most v.",
        wanted["range"],
        by=[top, termwise(singles <= top * size(eligible))],
        only=[proof.last, small],
    )
    with proof.take("Take a member of S.", j, S):
        proof.step(
            "Alone it is within the budget.",
            p(single(j)) <= B,
            by=[share_alone(i=j, S=S)],
            only=[subadditive(), given["feasible"]],
        )
    alone = proof.last
    light_part = proof.step("So the eligible members are the light ones.", part == (S & L), only=[alone])
    with proof.case("Every member is light.", S <= L):
        proof.step("By property (i).", wanted["split"], by=[at(best(phi), S)], only=[light_part, best(phi), G >= 0])
        proof.conclude(only=[proof.last, small, ranged])
    the_heavy_agent(proof, S)
    proof.step("The others are the eligible part.", (S - i) == part, only=[light_part, S - L == single(i)])
    proof.step(
        "By property (ii).",
        wanted["split"],
        by=[at(best(phi), S, i)],
        only=[proof.last, alone, best(phi), given["singles"]],
    )
    proof.conclude(only=[proof.last, small, ranged])


claim.control(
    "v ≤ 3G/2", {TWO: "3/2"}, example=Example(Instance(Additive([1]), ["1/2"]), {B: 1, phi: profit, S: A, G: "1/2"})
)
claim.check(
    Fuzz(
        draws.xos(6),
        {S: draws.feasible(B), G: maximum(those(A, lambda i: p(single(i)) <= B), lambda i: phi(single(i)))},
        cases=15,
    )
)


best_bag_for = claim = Claim(
    "best-bag/objective",
    "The best bag for a BEST objective",
    "The bound of the best bag holds for any BEST objective in place of profit, when the candidates are ranked by it.",
)
SLOPE, OFFSET = constant("slope", "50/3", tighter=1), constant("offset", 2, tighter=0)
claim.assume(xos=xos(), budget=is_budget(B), best=best(phi), motivated=p(T) < INFINITY, eligible=T <= eligible)
claim.returns(U, bag_cover.statement.outputs[U])
claim.runs_in(BAG_QUERIES, Fuzz(many_xos, {**LARGE_TEAMS, phi: draws.standard_objective}, cases=8))
claim.conclude(feasible=p(U) <= B, worth=phi(U) >= 0, cover=f(T) <= (SLOPE * (p(T) / B) + OFFSET) * phi(U))


@claim.proof
def _best_bag_for(proof: Proof) -> None:
    def at_least_profit(team: Term, pay: Term, known: Term) -> None:
        proof.step(
            "φ is at least the profit, and B ≤ 1.",
            phi(team) >= (1 - pay) * f(team),
            by=[at(best(phi), team), g],
            only=[known, best(phi), is_budget(B)],
        )

    with proof.take("Take a member.", i, T):
        proof.step(
            "It is light, and cheapest alone.",
            p(single(i)) <= smallest(share(i, T), half),
            by=[class_inclusions, share_alone(i=i, S=T)],
        )
        at_least_profit(single(i), smallest(share(i, T) / B, half), proof.last)
    with proof.take("Take a subteam within the budget.", S, T, where=p(S) <= B):
        at_least_profit(S, p(S) / B, p(S) <= B)
    bagged = proof.obtain("Rank the candidates by φ.", U, bag_cover(T=T))
    proof.conclude(
        "An eligible agent is within the budget.",
        {U: U},
        by=[axioms.singleton(S=U)],
        only=[bagged["feasible"], bagged["worth"], bagged["cover"], is_budget(B)],
    )


claim.control(
    "one candidate is worth the whole team",
    {SLOPE: 1, OFFSET: 0},
    example=Example(Instance(Additive([1]), [0]), {B: 1, phi: profit, T: A}),
)
claim.check(Fuzz(draws.xos(7), {T: draws.feasible(2, eligible)}, cases=15))


one_target = claim = Claim(
    "one-target",
    "The right target gives a good bag",
    """Let R be part of a team within the budget, with x ≤ f(R) < 2x. At prices near κ·√(c_i·x/B), for κ ≤ 1/2, let T be
    worth its prices and have a surplus of at least 2κ·f(R) − q(R). If f(T) ≤ (50Λ/3 + 2)·G, where Λ = p(T)/B, then
    f(R) ≤ 100G/(3κ²).""",
)
RATE = constant("multiple of G/κ²", "100/3", tighter="1/10")
claim.assume(
    xos=xos(),
    signs=(B > 0) & (x > 0) & (kappa > 0) & (kappa <= half),
    feasible=p(S) <= B,
    inside=(R <= S) & (R <= E) & (T <= E),
    priced=priced(E, q, scale),
    worth=worth_their_price(T),
    cover=(G >= 0) & (f(T) <= (ratio(50, 3) * (p(T) / B) + 2) * G),
)
right = all_of(x <= f(R), f(R) < 2 * x, surplus(T) >= 2 * kappa * f(R) - price(R))
claim.conclude(good=implies(right, kappa**2 * f(R) <= RATE * G))


@claim.proof
def _one_target(proof: Proof) -> None:
    given = one_target.statement.hypotheses
    signs = given["signs"]
    with proof.case("Suppose that the bound fails.", right & (kappa**2 * f(R) > RATE * G)) as fails:
        cheap = proof.step("R is cheap.", price(R) <= SLACK * kappa * f(R), by=[feasible_price(S=S, R=R, E=E)])
        proof.step("So T's surplus is more than 2G.", surplus(T) > 2 * G, only=[cheap, fails, signs])
        large = proof.last
        paid = proof.step(
            "T's prices bound its payment.",
            scale * p(T) <= price(T),
            by=[bought_load(t=scale, T=T, E=E)],
            only=[signs, given["priced"], given["worth"]],
        )
        small = proof.step("G is small against the target.", ratio(50, 3) * G <= kappa**2 * x, only=[fails, signs])
        proof.step(
            "So the prices cover the rest of the bound on f(T).",
            finite(p(T)) & (ratio(50, 3) * (p(T) / B) * G <= price(T)),
            only=[paid, small, signs, G >= 0],
        )
        proof.step("Then f(T) is above its bound.", FALSE, only=[proof.last, large, given["cover"], signs])
        proof.impossible("That cannot be.")


claim.control(
    "f(R) ≤ G/(10κ²)",
    {RATE: "1/10"},
    example=Example(Instance(Additive([1]), [0]), {B: 1, x: 1, kappa: "1/2", G: "1/2", S: A, R: A, E: A, T: A, q: [0]}),
)
claim.check(
    Fuzz(
        draws.xos(6),
        {
            S: draws.feasible(B),
            R: S,
            E: A,
            **PRICES,
            x: largest(f(R), ratio(1, 100)) * ratio(2, 3),
            q: DRAWN_PRICES,
            T: demand_set.statement.outputs[T],
            G: f(T) / (ratio(50, 3) * (p(T) / B) + 2),
        },
        ratio=(kappa**2 * f(R) / G, RATE),
        cases=15,
    )
)
