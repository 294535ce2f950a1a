"""Lemma 5.6: an additive instance whose price of frugality is min(⌈2B/b⌉ − 1, n)."""

from functools import partial

from claims.frugality.attained_price import (
    BUDGETS, any_budgets, attained, attains, attains_the_bound, built, conclude_with, largest_price, useful_count,
)  # fmt: skip
from claims.frugality.definitions import each_affordable, ordered_budgets
from claims.frugality.equal_agents import counting, counting_reward, equal, equal_agents, equal_optima, useful
from verify.notation import (
    INFINITY, A, B, Citation, Claim, Example, Fuzz, J, M, Max, Proof, Search, T, Term, additive, agent, all_of, b,
    chain, cost, draws, f, finite_sum, first, gap, i, if_else, index, n, named, optimum, p, ratio, reward, share,
    single, size, smallest, termwise, valid, weights, welfare,
)  # fmt: skip

lemma_5_6 = claim = Claim(
    "lemma-5.6",
    "Lower bound on the price of frugality for additive rewards",
    """For 0 < b < B ≤ 1 and any number of agents, there is an additive instance in which each agent alone costs at
    most b, and the price of frugality is min(⌈2B/b⌉ − 1, n) for both reward and welfare.""",
)
claim.assume(budgets=ordered_budgets)
claim.exists(J, built)
attains_the_bound(claim)

printed_cost = B / M**2
printed = counting(M, lambda i: printed_cost)
crew, lone = first(M), single(agent(1))
VALUES = ((reward, ratio(1, 1)), (welfare, 1 - B / M))


def _counting(group: Term, *conclusions: str) -> Citation:
    return counting_reward(M=M, S=group, v=weights(lambda i: printed_cost)).just(*conclusions)


def _shares(proof: Proof, group: Term, known: list[Term]) -> Term:
    with proof.take("Take a member.", i, group):
        proof.step(
            "Its share is B/M if it is among the first M, and ∞ if not.",
            if_else(index(i) <= M, B / M, INFINITY) == share(i, group, on=printed),
            by=[_counting(group, "shares")],
            only=known,
        )
    return proof.last


def _add_up(proof: Proof, group: Term, shares: Term, known: list[Term]) -> Term:
    """The totals of a group that lies among the first M agents."""
    sums = (
        p(group, on=printed) == B / M * size(group),
        cost(group, on=printed) == printed_cost * size(group),
        useful(group, M) == size(group),
    )
    for text, added in zip(("shares", "costs", "useful members"), sums, strict=True):
        proof.step(f"Add up its {text}.", added, by=[termwise(added)], only=[shares, *known])
    return all_of(*sums)


@claim.printed_proof
def _printed(proof: Proof) -> None:
    defined = proof.obtain("Let M = min(⌈2B/b⌉ − 1, n), which is less than 2B/b.", M, useful_count())
    known = [ordered_budgets, proof.step("[So M is positive.]", chain(1, M, n))]
    sound = proof.step(
        "Each of the first M agents adds 1/M, and every agent costs B/M².",
        valid(on=printed) & additive(on=printed) & (crew <= A),
        by=[_counting(A, "valid", "additive")],
        only=known,
    )
    added = _add_up(proof, crew, _shares(proof, crew, known), known)
    whole = proof.step(
        "All M together are paid B, earn 1 and cost B/M.",
        all_of(p(crew, on=printed) == B, f(crew, printed) == 1, cost(crew, on=printed) == B / M),
        only=[added, *known],
    )
    lower = [
        proof.step(
            f"That bounds the best {goal!r} at B from below.",
            Max(goal, B, on=printed) >= value,
            by=[optimum(goal, B, on=printed)],
            only=[sound, whole, *known],
        )
        for goal, value in VALUES
    ]
    with proof.take("Take a team within b.", T, A, where=p(T, on=printed) <= b) as within:
        shares = _shares(proof, T, known)
        finite_shares = finite_sum(p(T, on=printed))
        proof.step("It lies among the first M.", T <= crew, by=[finite_shares], only=[shares, within, sound, *known])
        added = _add_up(proof, T, shares, known)
        one = proof.step(
            "Since M < 2B/b, it has at most one member.", size(T) <= 1, only=[added, within, defined["range"], *known]
        )
        proof.step(
            "One member earns 1/M and costs B/M².",
            all_of(*(goal(T, printed) <= value / M for goal, value in VALUES)),
            only=[added, one, *known],
        )
    each_team = proof.last
    upper = [
        proof.step(
            f"That bounds the best {goal!r} at b from above.",
            Max(goal, b, on=printed) <= value / M,
            only=[each_team, sound, *known],
        )
        for goal, value in VALUES
    ]
    allowed = _claim_affordability(proof, known)
    affordable = proof.step(
        "[So every agent is affordable.]",
        each_affordable(b, on=printed),
        by=[counting_reward(M=M, v=weights(lambda i: printed_cost)).just("shares")],
        only=[allowed, *known],
    )
    prices = [
        _exact_price(proof, goal, value, [low, high], [sound, allowed, *known])
        for (goal, value), low, high in zip(VALUES, lower, upper, strict=True)
    ]
    conclude_with(proof, printed, defined, [sound, affordable, *prices])


def _claim_affordability(proof: Proof, known: list[Term]) -> Term:
    """The statement needs p({i}) ≤ b, which the printed proof does not check."""
    last = single(agent(n))
    with proof.case("There are agents past the first M.", M < n) as spare:
        shares = _shares(proof, last, known)
        proof.step(
            "[The last of them must be affordable.]",
            p(last, on=printed) <= b,
            only=[shares, spare, *known],
            flaw=gap(
                "idle-agents",
                """The instance breaks the lemma's condition p({i}) ≤ b whenever n > M. The agents past the first M
                cost B/M² and add nothing, so no payment motivates them. Let them cost 0.""",
                severity="moderate",
                construction=True,
                example=Example(draws.only_agents(3), {b: "2/3", B: 1}),
            ),
        )
    no_spare, shares = proof.last, _shares(proof, lone, known)
    affordable = proof.step(
        "[The first agent must be affordable.]",
        p(lone, on=printed) <= b,
        only=[shares, *known],
        flaw=gap(
            "singletons",
            """The instance breaks the lemma's condition p({i}) ≤ b whenever n < B/b. Then M = n, and each agent alone
            costs B/n > b. Give each of the first M agents the cost min(b, B/M)/M, as lemma-5.6/repaired does.""",
            severity="moderate",
            construction=True,
            example=Example(draws.only_agents(2), {b: "1/3", B: 1}),
        ),
    )
    return proof.step(
        "[Where both hold, M = n and B/M ≤ b.]",
        all_of(M == n, B / M <= b, affordable, useful(lone, M) == 1),
        by=[termwise(useful(lone, M) == size(lone))],
        only=[no_spare, affordable, shares, *known],
    )


def _exact_price(proof: Proof, goal: Term, value: Term, bounds: list[Term], known: list[Term]) -> Term:
    best_team = optimum(goal, B, on=printed)
    sums = (
        cost(best_team, on=printed) == printed_cost * size(best_team),
        useful(best_team, M) == size(best_team),
        size(best_team) <= n,
    )
    added = proof.step("[Add up over the best team at B.]", all_of(*sums), by=list(map(termwise, sums)), only=known)
    small = [ordered_budgets, chain(1, M, n), M == n]
    most = proof.step("[It does not beat all M agents.]", goal(best_team, printed) <= value, only=[added, *small])
    least = proof.step(
        "[One agent is within b.]",
        Max(goal, b, on=printed) >= goal(lone, printed),
        by=[optimum(goal, b, on=printed)],
        only=known,
    )
    exact = proof.step(
        "[So both bounds are exact.]",
        (Max(goal, B, on=printed) == value) & (Max(goal, b, on=printed) == value / M),
        only=[most, least, *bounds, useful(lone, M) == 1, *small],
    )
    return proof.step("Their ratio is M.", attains(goal, printed, M), only=[exact, B / M <= b, *small])


lemma_5_6_repaired = claim = Claim(
    "lemma-5.6/repaired",
    "Lower bound on the price of frugality, with affordable agents",
    """Let M = min(⌈2B/b⌉ − 1, n). Each of the first M agents adds 1/M and costs min(b, B/M)/M, and the others add and
    cost nothing. This instance meets all of Lemma 5.6. At b = B, one free agent does.""",
    repairs=lemma_5_6,
)
claim.assume(budgets=any_budgets)
claim.returns(J, built)
attains_the_bound(claim)

each = named("s", if_else(b < B, smallest(b, B / M), 0))
repaired = equal(M, each)


@claim.proof
def _repaired(proof: Proof) -> None:
    defined = proof.obtain("Let M = min(⌈2B/b⌉ − 1, n).", M, useful_count())
    counted = defined["range"]
    paid = proof.step(
        "The budget B pays for all M agents, and b for just one.",
        all_of(chain(0, each, b), each < 1, M * each <= B, (M == 1) | (b < 2 * each)),
        only=[any_budgets, counted],
    )
    known = [any_budgets, counted, paid]
    sound = proof.step(
        "The instance is valid and additive.",
        valid(on=repaired) & additive(on=repaired),
        by=[equal_agents(M=M, s=each, S=A).just("instance")],
        only=known,
    )
    with proof.take("Take an agent.", i, A):
        proof.step(
            "Alone it is paid at most s.",
            p(single(i), on=repaired) <= b,
            by=[
                equal_agents(M=M, s=each, S=single(i)).just("payment"),
                termwise(useful(single(i), M) <= size(single(i))),
            ],
            only=known,
        )
    facts = [sound, proof.last]
    for goal, name in ((reward, "reward"), (welfare, "welfare")):
        optima = [equal_optima(M=M, s=each, t=budget, k=hired).just(name) for budget, hired in ((b, 1), (B, M))]
        proof.step(f"So B buys M times the {name} that b does.", attains(goal, repaired, M), by=optima, only=known)
        facts.append(proof.last)
    conclude_with(proof, repaired, defined, facts)


@lemma_5_6.proof
def _ours(proof: Proof) -> None:
    proof.obtain("Take the repaired instance.", J, lemma_5_6_repaired())
    proof.conclude("It meets the statement.", {J: J})


for goal in (reward, welfare):
    lemma_5_6.closed_form(f"The largest price for {goal!r} among equal agents.", attained)(
        partial(largest_price, goal=goal)
    )

claim.control("each agent alone costs at most b/2", {each_affordable(b, on=J): each_affordable(b / 2, on=J)})
claim.check(
    Search(2, deep=5),
    Search(6, deep=7, about=["instance", "additive", "affordable"]),
    Fuzz(draws.blank(6), {**BUDGETS, b: draws.any_of(BUDGETS[b], B)}, cases=12),
)
lemma_5_6.check(Fuzz(draws.blank(6), BUDGETS, cases=12))
