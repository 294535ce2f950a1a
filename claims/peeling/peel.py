"""Peeling a team. If no team on the way beats the target, the first one earned little for its price."""

from budget_contracts.peeling import peel
from claims.model.many_agents import many_xos
from claims.peeling.numbers import (
    DEAREST,
    LOW,
    SPENT,
    height,
    mine,
    other,
    own,
    pay,
    short_purchase,
    slope,
    two_members,
    x,
    yours,
)
from claims.peeling.prices import PRICED, covering
from claims.reductions.guaranteed_core import SIX_ALIKE
from claims.reductions.square_root_prices import E, price, q
from verify.notation import (
    CHOICE, EMPTY, FALSE, A, B, Claim, Example, Fuzz, I, Max, Proof, Sort, T, Term, U, all_of, axioms, c, chain,
    constant, draws, f, finite, finite_sum, for_all, for_all_teams, for_some, i, if_else, implies, j, largest,
    marginal, maximum, n, p, phi, profit, ratio, reward, run, share, single, size, termwise, those, total, variable,
)  # fmt: skip

W = variable("W", Sort.TEAM)
PEEL_QUERIES = 8 * (n + 1) ** 2


def rewards_thrift(group: Term) -> Term:
    """Every BEST objective does, since B ≤ 1."""
    return for_all_teams(group, lambda X: implies(p(X) <= B, B * phi(X) >= (B - p(X)) * f(X)))


def potential(group: Term) -> Term:
    return (price(group) * price(group) + total(group, lambda i: q(i) * q(i))) / 2


def _better(team: Term, best_so_far: Term) -> Term:
    return if_else((p(team) <= B) & (phi(team) > phi(best_so_far)), team, best_so_far)


peeling = claim = Claim(
    "peeling/peel",
    "Peeling a team",
    """Let φ be at least (1 − p/B)·f within the budget, and each price q(i) at least √(7.1·c(i)·x/B). From W, keep
    dropping a member with a cost whose marginal² over cost is least, and return the best team within the budget on the
    way. If that does not beat the target x, then 7.1·Γ(f(W)) ≤ (Q² + C)/2, where Q and C are the sums of the members'
    prices and of their squares. The algorithm reads neither x nor the prices.""",
)
FACTOR = constant("factor", "71/10", tighter=60)
claim.assume(signs=(B > 0) & (x > 0), offered=W <= E, thrift=rewards_thrift(W), covering=covering(E, q, x, B))
claim.returns(T, run(peel, I, W, B, phi, CHOICE))
claim.runs_in(PEEL_QUERIES, Fuzz(many_xos, {**PRICED, W: A, phi: profit}, cases=5))
claim.conclude(
    feasible=(T <= W) & (p(T) <= B),
    whole=implies(p(W) <= B, phi(W) <= phi(T)),
    low=implies(phi(T) <= x, FACTOR * height(f(W), x) <= potential(W)),
)
GIVEN = claim.statement.hypotheses


def _has_a_cost(proof: Proof, known: list[Term]) -> None:
    with proof.case("No member has a cost.", for_all(U, lambda i: c(i) <= 0)) as free:
        with proof.take("Take a member.", j, U):
            proof.step("Its share is 0.", share(j, U) <= 0, by=[share, axioms.monotone(T=U - j, S=U)], only=[free])
        proof.step("So the team is paid nothing.", p(U) == 0, by=[termwise(p(U) <= 0)], only=[proof.last])
        proof.step(
            "It keeps all its reward, so the loop has ended.",
            FALSE,
            only=[proof.last, GIVEN["thrift"], GIVEN["signs"], *known],
        )
        proof.impossible("That cannot be.")


def _falls_little(proof: Proof, least: Term, known: list[Term]) -> Term:
    """When i leaves U, 7.1·Γ falls by at most q(i) times U's price, unless the target has been beaten."""
    signs, gain, before, after = GIVEN["signs"], marginal(i, U), height(f(U), x), height(f(U - i), x)
    priced = proof.step(
        "The prices cover the costs.",
        for_all(U, lambda j: (q(j) >= 0) & (LOW * x * c(j) <= B * q(j) ** 2)),
        by=[covering],
        only=[GIVEN["covering"], W <= E, *known],
    )
    proof.step("The team's price is not negative.", price(U) >= 0, by=[termwise(0 <= price(U))], only=[priced])
    owed = proof.step("Nor is the product.", q(i) * price(U) >= 0, only=[proof.last, priced])
    ordered = proof.step(
        "The reward does not rise.", chain(0, f(U - i), f(U)), by=[axioms.monotone(T=U - i, S=U)], only=[]
    )
    real = proof.step("Γ is finite.", finite(before) & finite(after), by=[height], only=[])
    falls = LOW * (before - after) <= q(i) * price(U)
    with proof.case("The member adds nothing.", gain <= 0) as idle:
        proof.step("So Γ stays.", before == after, by=[height], only=[idle, ordered])
    nothing = proof.last
    with proof.case("It adds something, and the target stands.", (gain > 0) & (phi(T) <= x)) as adds:
        with proof.take("Take any member.", j, U):
            paid = share(j, U)
            small = finite(paid) & (LOW * x * gain * paid <= B * q(i) * q(j))
            with proof.case("It has no cost.", c(j) <= 0) as free:
                unpaid = proof.step(
                    "Its share is 0.", paid == 0, by=[share, axioms.monotone(T=U - j, S=U)], only=[free]
                )
                proof.step("The prices are not negative.", q(i) * q(j) >= 0, only=[priced])
                proof.step("That is little enough.", small, only=[proof.last, unpaid, signs])
            no_cost = proof.last
            with proof.case("It has a cost.", c(j) > 0) as costly:
                theirs = marginal(j, U)
                order = proof.step(
                    "It adds no less for its cost.",
                    (c(i) > 0) & (gain * gain * c(j) <= theirs * theirs * c(i)),
                    only=[least, costly],
                )
                proof.step("The first square is positive.", gain * gain > 0, only=[adds])
                proof.step(
                    "So it adds something.",
                    theirs > 0,
                    by=[axioms.monotone(T=U - j, S=U)],
                    only=[proof.last, order, costly],
                )
                exact = proof.step(
                    "Its share is its cost over that.",
                    all_of(finite(paid), paid >= 0, paid * theirs == c(j)),
                    by=[share],
                    only=[proof.last, costly],
                )
                pair = two_members(
                    {own: c(i), other: c(j), mine: q(i), yours: q(j)}, a=LOW * x, m=gain, h=theirs, z=paid
                )
                proof.step(
                    "Compare it with the one who leaves.",
                    small,
                    by=[pair],
                    only=[exact, order, costly, adds, priced, signs],
                )
            proof.step("Either way its share is small.", small, only=[no_cost, proof.last])
        each, added = proof.last, LOW * x * gain * p(U) <= B * q(i) * price(U)
        summed = proof.step("Add up.", finite(p(U)) & added, by=[termwise(added), finite_sum(p(U))], only=[each])
        with proof.case("The team is within the budget.", p(U) <= B) as within:
            proof.step(
                "It does not beat the target.",
                finite(phi(U)) & (phi(U) <= x) & (B * phi(U) >= (B - p(U)) * f(U)),
                only=[within, adds, summed, signs, GIVEN["thrift"], *known],
            )
            proof.step("So it is paid much.", B * (f(U) - x) <= p(U) * f(U), only=[proof.last, summed, signs])
        proof.step("So is a team above the budget.", B * (f(U) - x) <= p(U) * f(U), only=[proof.last, summed, signs])
        sloped = slope({pay: p(U)}, t=f(U), s=f(U - i), d=q(i) * price(U))
        proof.step("So Γ falls little.", falls, by=[sloped], only=[proof.last, summed, signs, owed, ordered])
    return proof.step("Either way.", real & implies(phi(T) <= x, falls), only=[nothing, proof.last, owed, real])


@claim.proof
def _peel(proof: Proof) -> None:
    def merit(who: Term) -> Term:
        return -(marginal(who, U) * marginal(who, U)) / c(who)

    proof.step("The empty team is within the budget.", p(EMPTY) == 0, only=[])
    real = proof.step("Γ is finite.", finite(height(f(W), x)), by=[height], only=[])
    placed = all_of(U <= W, T <= W, p(T) <= B)
    seen = implies(p(U) <= B, phi(U) <= phi(T)) & implies(p(W) <= B, phi(W) <= phi(T))
    account = implies(phi(T) <= x, LOW * height(f(W), x) - potential(W) <= LOW * height(f(U), x) - potential(U))
    more = f(U) > phi(T)
    with proof.loop(
        "U is the team so far, and T the best on the way. Stop when U earns no more than T is worth.",
        {U: W, T: _better(W, EMPTY)},
        while_=more,
        invariant=all_of(placed, seen, account),
        decreasing=size(U),
    ):
        _has_a_cost(proof, [placed, seen, more])
        costly = those(U, lambda j: c(j) > 0)
        top = maximum(costly, merit)
        attained = proof.step(
            "So some member with a cost adds least for it.",
            for_all(costly, lambda j: merit(j) <= top) & for_some(costly, lambda j: merit(j) == top),
            by=[top],
            only=[proof.last],
        )
        chosen = proof.pick("Take one.", i, costly, where=merit(i) == top)
        least = proof.step(
            "No other adds less.", for_all(costly, lambda j: merit(j) <= merit(i)), only=[attained, chosen]
        )
        falls = _falls_little(proof, least, [placed, seen])
        splits = [
            proof.step(
                "Take it out of a sum.",
                total(U - i, term) == total(U, term) - term(i),
                by=[termwise(total(U - i, term) == total(U, term) - total(single(i), term))],
                only=[],
            )
            for term in (q, lambda i: q(i) * q(i))
        ]
        drops = proof.step(
            "The potential falls by q(i) times U's price.",
            potential(U - i) == potential(U) - q(i) * price(U),
            only=splits,
        )
        after = _better(U - i, T)
        kept = proof.step(
            "The best team gets no worse.",
            all_of(after <= W, p(after) <= B, phi(T) <= phi(after), implies(p(U - i) <= B, phi(U - i) <= phi(after))),
            only=[placed],
        )
        proof.repeat(
            {U: U - i, T: after},
            by=[termwise(size(U - i) < size(U))],
            only=[kept, falls, drops, real, placed, seen, account],
        )
    flat = proof.step(
        "If the target stands, the last team is below it.",
        implies(phi(T) <= x, height(f(U), x) == 0),
        by=[height],
        only=[~more],
    )
    squares = total(U, lambda i: q(i) * q(i))
    proof.step("Its potential is not negative.", potential(U) >= 0, by=[termwise(0 <= squares)], only=[])
    proof.conclude(outputs={T: T}, only=[proof.last, flat, placed, seen, account])


claim.control(
    "Γ may count 60 times",
    {FACTOR: 60},
    example=Example(SIX_ALIKE, {B: 1, x: "1/4", W: A, E: A, phi: profit, q: ["2/9"] * 6}),
)
claim.check(
    Fuzz(
        draws.mixed(draws.xos(6), draws.monotone(5)),
        {**PRICED, W: draws.subteam(), phi: draws.any_of(profit, reward)},
        cases=15,
    )
)


peeled_purchase = claim = Claim(
    "peeling/purchase",
    "Peeling a purchase",
    """With φ and the prices as in peeling/peel, let W earn its price, which is at most 19x/4, and at most 5x/4 for each
    member. If peeling W does not beat the target x, then W earns less than 7x/2.""",
)
LIMIT = constant("targets earned", "7/2", tighter=1)
claim.assume(**GIVEN)
claim.returns(T, run(peel, I, W, B, phi, CHOICE))
claim.runs_in(PEEL_QUERIES, Fuzz(many_xos, {**PRICED, W: A, phi: profit}, cases=5))
fair = all_of(for_all(W, lambda i: q(i) <= DEAREST), price(W) <= f(W), price(W) <= SPENT + DEAREST)
claim.conclude(
    feasible=(T <= W) & (p(T) <= B),
    whole=implies(p(W) <= B, phi(W) <= phi(T)),
    small=implies(fair & (phi(T) <= x), f(W) < LIMIT * x),
)


@claim.proof
def _purchase(proof: Proof) -> None:
    peeled = proof.obtain("Peel it.", T, peeling(W=W, E=E))
    with proof.case("The prices are fair, and the target stands.", fair & (phi(T) <= x)) as stands:
        signs = proof.step(
            "No price is negative.", for_all(W, lambda i: q(i) >= 0), by=[covering], only=[GIVEN["covering"], W <= E]
        )
        squares = total(W, lambda i: q(i) * q(i))
        sums = proof.step(
            "Each square is at most 5x/4 times the price.",
            (price(W) >= 0) & (squares <= DEAREST * price(W)),
            by=[termwise(0 <= price(W)), termwise(squares <= DEAREST * price(W))],
            only=[signs, stands],
        )
        proof.step(
            "So the team is small.",
            f(W) < SPENT,
            by=[short_purchase(t=f(W), s=price(W))],
            only=[sums, stands, peeled["low"], GIVEN["signs"]],
        )
    proof.conclude(outputs={T: T}, only=[proof.last, peeled["feasible"], peeled["whole"]])


claim.control("it earns less than the target", {LIMIT: 1})
claim.check(
    Fuzz(draws.xos(6), {**PRICED, x: largest(Max(profit, B), ratio(1, 100)), W: draws.subteam(), phi: profit}, cases=15)
)
