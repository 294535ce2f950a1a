"""The best bag: our replacement for downsizing in the reductions, which recovers their printed constants."""

from fractions import Fraction

from budget_contracts import Instance, Objective, best_bag as most_profitable_bag
from budget_contracts.bags import bag_candidates
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import NOBODY, Team
from claims.downsizing.one_bag import W, cap, limit, one_bag
from claims.downsizing.recovered_payment import recover
from claims.model.class_hierarchy import class_inclusions
from claims.model.many_agents import many_xos
from claims.model.profit_bounds import profit_floor
from claims.model.shares import share_alone, share_comparison
from verify.notation import (
    CHOICE, EMPTY, INFINITY, A, Algebra, B, Claim, Fuzz, I, L, Proof, S, Search, Sort, T, Term, U, all_of, at, axioms,
    chain, constant, draws, f, finite, finite_sum, for_all, for_all_teams, g, i, if_else, implies, is_budget, largest,
    named, p, phi, profit, ratio, reward, run, share, single, size, smallest, subadditive, termwise, those, total,
    variable, w, weights, xos,
)  # fmt: skip

SLOPE, OFFSET = constant("slope", "50/3", tighter=1), constant("offset", 2, tighter=0)
V, P, first_best, recovered = (variable(name, Sort.TEAM) for name in ("V", "P", "U₁", "W′"))
half = ratio(1, 2)
BAG_QUERIES = (size(T) + 3) ** 2
LARGE_TEAMS: dict[Term, draws.Draw | Term] = {B: draws.budget(half), T: draws.feasible(2)}
large = named("Z", those(T, lambda i: share(i, T) > ratio(7, 100) * B))


def shares(group: Term) -> Term:
    return total(group, lambda i: share(i, T))


def load(group: Term) -> Term:
    return shares(group) / B


y, F, G = variable("y"), variable("F"), variable("G")

bag_rates = claim = Claim(
    "best-bag/rates",
    "What a piece of each load can be worth",
    """A lone agent of load y > 7/100, or a bag of load between 1/5 and 27/100, has a reward F of at most 50y/3 times
    any bound G on what it yields. A lighter bag needs 2 more.""",
)
claim.assume(signs=(F >= 0) & (G >= 0) & (y >= 0))
claim.conclude(
    large=implies((y > ratio(7, 100)) & ((1 - smallest(y, half)) * F <= G), F <= SLOPE * y * G),
    full=implies(chain(ratio(1, 5), y, ratio(27, 100)) & ((1 - 2 * y) * F <= 2 * G), F <= SLOPE * y * G),
    last=implies((y <= ratio(1, 5)) & ((1 - 2 * y) * F <= 2 * G), F <= (SLOPE * y + OFFSET) * G),
)


@claim.proof
def _rates(proof: Proof) -> None:
    proof.conclude("Each is a quadratic inequality in y.")


@claim.closed_form("The slope is the ratio 2/(y(1 − 2y)) at the lightest full bag.", SLOPE)
def _slope(algebra: Algebra) -> object:
    return algebra.at_equality([(1 - 2 * y) * F <= 2 * G], F / (y * G), {y: ratio(1, 5), G: 1})


claim.control("a slope of 16", {SLOPE: 16})
claim.check(
    Search(1), Fuzz(draws.blank(1), {y: draws.between(0, half), G: draws.between(0, 1), F: draws.between(0, 4 * G)})
)


def _worthiest_bag(on: Instance, team: Team, budget: Fraction, worth: Objective, choose: Chooser) -> Team:
    return max((NOBODY, *bag_candidates(on, team, budget, choose)), key=lambda bag: worth(on, bag))


bag_cover = claim = Claim(
    "best-bag/general",
    "The best bag, for any measure of worth",
    """Let f be XOS and p(T) finite, and call an agent's share in T over B its load.
    Suppose that φ is at least (1 − p/B)·f on subteams
    within the budget, and at least (1 − min(load, 1/2))·f on single members. Then the candidate U that is best for φ is
    a single agent or within the budget, and f(T) ≤ (50Λ/3 + 2)·φ(U), where Λ is the total load.""",
)
claim.assume(
    xos=xos(),
    budget=B > 0,
    motivated=p(T) < INFINITY,
    bags=for_all_teams(T, lambda X: implies(p(X) <= B, phi(X) >= (1 - p(X) / B) * f(X))),
    agents=for_all(T, lambda i: phi(single(i)) >= (1 - smallest(share(i, T) / B, half)) * f(single(i))),
)
claim.returns(U, run(_worthiest_bag, I, T, B, phi, CHOICE))
claim.runs_in(BAG_QUERIES, Fuzz(many_xos, {**LARGE_TEAMS, phi: reward}, cases=8))
claim.conclude(
    inside=U <= T,
    feasible=(p(U) <= B) | (size(U) == 1),
    worth=phi(U) >= 0,
    cover=f(T) <= (SLOPE * (p(T) / B) + OFFSET) * phi(U),
)
rate = ratio(50, 3)


def _candidate(best_so_far: Term) -> Term:
    return all_of(best_so_far <= T, (p(best_so_far) <= B) | (size(best_so_far) == 1), phi(best_so_far) >= 0)


def _absorb(proof: Proof, done: Term, piece: Term, after: Term, top: Term, extra: Term, known: list[Term]) -> Term:
    """Add a piece to the agents who are covered, now against the larger bound `top`."""
    adds = shares(after) == shares(done) + shares(piece)
    split = proof.step(
        "Loads add up, and the reward is subadditive.",
        adds & (f(after) <= f(done) + f(piece)),
        by=[termwise(adds), at(subadditive, done, piece)],
        only=[subadditive()],
    )
    signs = proof.step(
        "The loads are finite and not negative.",
        chain(0, shares(done), p(T)) & chain(0, shares(piece), p(T)),
        by=[
            termwise(0 <= shares(done)),
            termwise(0 <= shares(piece)),
            termwise(shares(done) <= p(T)),
            termwise(shares(piece) <= p(T)),
        ],
        only=[],
    )
    return proof.step(
        "So the bound covers the piece too.",
        f(after) <= (rate * load(after) + extra) * top,
        only=[split, signs, *known],
    )


@claim.proof
def _cover(proof: Proof) -> None:
    given = bag_cover.statement.hypotheses
    basics = [given["budget"], given["motivated"]]
    proof.step("An XOS reward is subadditive.", subadditive(), by=[class_inclusions])
    with proof.take("Take a member.", i, T):
        proof.step("Its share is finite.", finite(share(i, T)), by=[finite_sum(p(T))])
    covered = f(V) <= rate * load(V) * phi(first_best)
    with proof.loop(
        "Try the large agents; V are done, and U₁ is the best so far.",
        {V: EMPTY, first_best: EMPTY},
        while_=V != large,
        invariant=all_of(V <= large, _candidate(first_best), covered),
        decreasing=size(large - V),
    ):
        proof.pick("Take the next.", i, large - V)
        top = largest(phi(first_best), phi(single(i)))
        yields = proof.step(
            "It is large, and the hypothesis applies.",
            (share(i, T) > ratio(7, 100) * B)
            & finite(share(i, T))
            & (phi(single(i)) >= (1 - smallest(share(i, T) / B, half)) * f(single(i))),
        )
        worth = proof.step(
            "Its reward is within the rate.",
            f(single(i)) <= rate * load(single(i)) * top,
            by=[bag_rates(y=share(i, T) / B, F=f(single(i)), G=top).just("large")],
            only=[yields, phi(first_best) >= 0, *basics],
        )
        grown = _absorb(proof, V, single(i), V + i, top, ratio(0, 1), [worth, covered, phi(first_best) >= 0, *basics])
        known = [grown, V <= large, _candidate(first_best), *basics]
        shrinks = [termwise(size(large - (V + i)) < size(large - V))]
        with proof.case("It is the best so far.", phi(single(i)) > phi(first_best)) as better:
            proof.repeat({V: V + i, first_best: single(i)}, by=shrinks, only=[*known, better])
        proof.repeat({V: V + i}, by=shrinks, only=[*known, ~better])

    def spare(pool: Term) -> Term:
        return if_else(pool == EMPTY, 2, 0)

    covered = f(T - P) <= (rate * load(T - P) + spare(P)) * phi(U)
    with proof.loop(
        "Bag the others; P are left, and U is the best so far.",
        {P: T - V, U: first_best},
        while_=P != EMPTY,
        invariant=all_of(P <= T - large, _candidate(U), covered),
        decreasing=size(P),
    ):
        filled = one_bag({U: P, w: weights(lambda i: share(i, T)), limit: B / 5, cap: ratio(7, 100) * B})
        filled = proof.obtain("Fill a bag.", W, filled)
        recover(proof, W, recovered, T)
        cheap = proof.step(
            "What remains is within the budget.",
            chain(p(recovered), 2 * shares(W), ratio(27, 50) * B) & (2 * f(recovered) >= f(W)),
        )
        earns = proof.step(
            "The hypothesis applies.",
            phi(recovered) >= (1 - p(recovered) / B) * f(recovered),
            only=[cheap, given["bags"], *basics],
        )
        top = largest(phi(U), phi(recovered))
        yields = proof.step(
            "It yields half the bag's reward, less its pay.",
            (1 - 2 * load(W)) * f(W) <= 2 * top,
            only=[cheap, earns, *basics],
        )
        worth = proof.step(
            "The bag's reward is within the rate. Only the last bag can be light.",
            f(W) <= (rate * load(W) + spare(P - W)) * top,
            by=[bag_rates(y=load(W), F=f(W), G=top).just("full", "last")],
            only=[yields, cheap, filled["full"], phi(U) >= 0, *basics],
        )
        grown = _absorb(
            proof, T - P, W, T - (P - W), top, spare(P - W), [worth, covered, P != EMPTY, phi(U) >= 0, *basics]
        )
        fewer = size(P - W) < size(P)
        proof.step("The pool shrinks.", fewer, by=[termwise(fewer)], only=[filled["progress"], P != EMPTY])
        known = [grown, fewer, cheap, _candidate(U), *basics]
        with proof.case("It is the best so far.", phi(recovered) > phi(U)) as better:
            proof.repeat({P: P - W, U: recovered}, only=[*known, better])
        proof.repeat({P: P - W}, only=[*known, ~better])
    proof.step("Everyone is covered.", (T - P) == T)
    proof.conclude(outputs={U: U}, only=[proof.last, covered, ~(P != EMPTY), _candidate(U), *basics])


claim.control("a single candidate is worth the whole team", {SLOPE: 1, OFFSET: 0})
claim.check(Fuzz(draws.xos(8), {B: draws.budget(), T: draws.feasible(2), phi: reward}, cases=24))


best_bag = claim = Claim(
    "best-bag",
    "The best bag",
    """Let f be XOS and p(T) finite, and let each member of T alone cost at most min(B, 1/2).
    Try each agent whose share exceeds 7/100
    of B, and bags of the others, each closed past B/5 and passed through Algorithm 2. The most profitable candidate is
    within the budget, and f(T) is at most 50Λ/3 + 2 times its profit, where Λ = p(T)/B.""",
)
claim.assume(
    xos=xos(),
    budget=is_budget(B),
    motivated=p(T) < INFINITY,
    eligible=for_all(T, lambda i: p(single(i)) <= smallest(B, half)),
)
claim.returns(U, run(most_profitable_bag, I, T, B, CHOICE))
claim.runs_in(BAG_QUERIES, Fuzz(many_xos, LARGE_TEAMS, cases=8))
claim.conclude(
    inside=U <= T,
    feasible=p(U) <= B,
    worth=g(U) >= 0,
    cover=f(T) <= (SLOPE * (p(T) / B) + OFFSET) * g(U),
    constant=implies(p(T) <= B, f(T) <= (SLOPE + OFFSET) * g(U)),
)


@claim.proof
def _best_bag(proof: Proof) -> None:
    budget = is_budget(B)
    with proof.take("Take a subteam within the budget.", S, T, where=p(S) <= B) as cheap:
        proof.step("Since B ≤ 1, its profit is enough.", g(S) >= (1 - p(S) / B) * f(S), by=[g], only=[cheap, budget])
    with proof.take("Take a member.", i, T):
        own = proof.step(
            "Alone it costs at most its share, and at most 1/2.",
            p(single(i)) <= smallest(share(i, T), half),
            by=[class_inclusions, share_alone(i=i, S=T)],
        )
        proof.step(
            "So its profit is enough.",
            g(single(i)) >= (1 - smallest(share(i, T) / B, half)) * f(single(i)),
            by=[g],
            only=[own, budget],
        )
    general = proof.obtain("Measure worth by profit.", U, bag_cover(T=T, phi=profit))
    proof.step(
        "A team within the budget has load at most 1.",
        implies(p(T) <= B, f(T) <= ratio(56, 3) * g(U)),
        only=[general["cover"], general["worth"], budget],
    )
    proof.conclude("A single member is within the budget too.", {U: U}, by=[axioms.singleton(S=U)])


def best_agent(on: Instance, team: Team) -> Team:
    return max((NOBODY, *(frozenset({member}) for member in sorted(team))), key=on.profit)


claim.control("a single candidate is worth the whole team", {SLOPE: 1, OFFSET: 0})
claim.trivial_if_true_with({U: run(best_agent, I, T)})
RATIO = (f(T) / g(U), SLOPE * (p(T) / B) + OFFSET)
claim.check(
    Search(
        3,
        direct=1,
        relax=[share_alone(S=T), share_comparison(S=T), profit_floor(t=ratio(27, 50))],
        opaque=[g],
        values={B: [1], T: [A]},
        fix=[large],
        about=["inside", "feasible", "constant"],
    ),
    Fuzz(draws.xos(), {B: draws.budget(), T: draws.feasible(2, those(L, lambda i: p(single(i)) <= B))}, ratio=RATIO),
    Fuzz(
        draws.typed(),
        {B: draws.budget(), T: draws.feasible(B, those(L, lambda i: p(single(i)) <= B))},
        ratio=RATIO,
        cases=6,
    ),
)
