"""How much more a team can earn than its subteams within a budget do. Any monotone reward will do."""

from fractions import Fraction

from verify.notation import (
    EMPTY, A, Claim, Fuzz, Max, Proof, S, Search, Sort, Term, U, all_of, axioms, b, c, constant, draws, f, finite,
    for_all, for_all_teams, for_some, i, implies, largest, marginal, maximum, p, ratio, reward, share, single, size,
    termwise, total, variable,
)  # fmt: skip

x, y = (variable(name, Sort.WEIGHTS) for name in "xy")
V, u = variable("V"), variable("u")


def products(group: Term) -> Term:
    return total(group, lambda i: x(i) * y(i))


def potential(group: Term) -> Term:
    return (total(group, x) * total(group, y) + products(group)) / 2


def pull(who: Term, group: Term) -> Term:
    """Twice what the potential loses when this member leaves."""
    return x(who) * total(group, y) + y(who) * total(group, x)


def factored(group: Term) -> Term:
    return for_all(group, lambda i: all_of(x(i) >= 0, y(i) >= 0, c(i) <= b * V * x(i) * y(i)))


def _some_value(case: draws.Case) -> dict[int, Fraction]:
    return {who: Fraction(case.choice((4, 4, 2, 1, 8)), 8) for who in sorted(case.instance.agents)}


def _least_load(case: draws.Case) -> dict[int, Fraction]:
    values, scale = case.value(y), case.value(b * V)
    return {who: case.instance.costs[who] / (scale * values[who]) for who in sorted(values)}


FACTORS: dict[Term, draws.Draw | Term] = {y: _some_value, x: _least_load}

strong_team = claim = Claim(
    "potential/strong-team",
    "A team whose marginals outweigh the potential",
    """Let each member's cost be at most b·V·x(i)·y(i), and write X and Y for the team's sums of x and y. If each
    member's marginal is at least V·(x(i)·Y + y(i)·X)/2, the team is paid at most b.""",
)
WHOLE = constant("part of the budget", 1, tighter="1/2")
strong = for_all(U, lambda i: 2 * marginal(i, U) >= V * pull(i, U))
claim.assume(scales=(b > 0) & (V > 0), factored=factored(U), strong=strong)
claim.conclude(within=p(U) <= WHOLE * b)


@claim.proof
def _strong_team(proof: Proof) -> None:
    loads, values, positive = total(U, x), total(U, y), [b > 0, V > 0]
    with proof.case("No member has a cost.", for_all(U, lambda i: c(i) <= 0)) as free:
        with proof.take("Take a member.", i, U):
            proof.step("Its share is 0.", share(i, U) <= 0, by=[share, axioms.monotone(T=U - i, S=U)], only=[free])
        proof.conclude("So the team is paid nothing.", by=[termwise(p(U) <= 0)], only=[proof.last, b > 0])
    proof.pick("Take a member with a cost.", i, U, where=c(i) > 0)
    proof.step("Both its factors are positive.", (x(i) > 0) & (y(i) > 0), only=[proof.last, factored(U), *positive])
    sums = proof.step(
        "So are both sums.",
        (loads > 0) & (values > 0),
        by=[termwise(total(single(i), x) <= loads), termwise(total(single(i), y) <= values)],
        only=[proof.last, factored(U)],
    )
    who = variable("h", Sort.AGENT)
    with proof.take("Take any member.", who, U):
        paid, drawn, gain = share(who, U), pull(who, U), marginal(who, U)
        signs = proof.step(
            "Its pull is not negative.", (x(who) >= 0) & (y(who) >= 0) & (drawn >= 0), only=[sums, factored(U)]
        )
        bound = 2 * loads * values * paid <= b * drawn
        with proof.case("It has no cost.", c(who) <= 0) as free:
            proof.step("Its share is 0.", paid == 0, by=[share, axioms.monotone(T=U - who, S=U)], only=[free])
            proof.step("That is little enough.", finite(paid) & bound, only=[proof.last, signs, b > 0])
        with proof.case("It has a cost.", c(who) > 0) as costly:
            covered = proof.step("The factors cover it.", c(who) <= b * V * x(who) * y(who), only=[factored(U)])
            proof.step("So they are positive.", (x(who) > 0) & (y(who) > 0), only=[covered, costly, signs, *positive])
            pulled = proof.step("So is its pull.", drawn > 0, only=[proof.last, sums])
            large = proof.step(
                "Its marginal is large.", (2 * gain >= V * drawn) & (gain > 0), only=[strong, pulled, V > 0]
            )
            exact = proof.step(
                "Its share is its cost over that.",
                finite(paid) & (paid >= 0) & (paid * gain == c(who)),
                by=[share],
                only=[gain > 0, costly],
            )
            proof.step("Put in the marginal.", V * drawn * paid <= 2 * c(who), only=[exact, large])
            small = proof.step(
                "Put in the cost.",
                drawn * paid <= 2 * b * x(who) * y(who),
                only=[proof.last, covered, finite(paid), V > 0],
            )
            means = proof.step(
                "A geometric mean is at most the arithmetic one.",
                4 * (x(who) * values) * (y(who) * loads) <= drawn * drawn,
                only=[],
            )
            area = proof.step("The sums have a positive product.", loads * values > 0, only=[sums])
            middle = 4 * b * (x(who) * values) * (y(who) * loads)
            left = proof.step(
                "Scale the first.", drawn * (2 * loads * values * paid) <= middle, only=[small, area, finite(paid)]
            )
            right = proof.step("Scale the second.", middle <= drawn * (b * drawn), only=[means, b > 0])
            proof.step("Divide by the pull.", finite(paid) & bound, only=[left, right, pulled, finite(paid)])
        proof.step("Either way its share is small.", finite(paid) & bound)
    added = 2 * loads * values * p(U) <= b * values * loads + b * loads * values
    proof.step("Add up.", added, by=[termwise(added)], only=[proof.last, sums])
    proof.conclude("Divide by the product of the sums.", only=[added, sums, b > 0])


claim.control("half the budget is enough", {WHOLE: "1/2"})
claim.check(
    Search(1),
    Fuzz(draws.monotone(5), {U: draws.subteam(), b: draws.budget(), V: largest(f(U), ratio(1, 100)), **FACTORS}),
)


potential_bound = claim = Claim(
    "potential",
    "The potential bounds the reward",
    """Let V bound the reward of each member of S, and of each subteam that is paid at most b. Let each member's cost
    be at most b·V·x(i)·y(i), and u be at most 1 and at most each x(i)·y(i). With X, Y and C the sums of x, y and x·y,
    f(S)/V is at most 1 + (X·Y + C)/2 − u.""",
)
ONE = constant("reward that needs no potential", 1, tighter="9/10")
alone = for_all(S, lambda i: f(single(i)) <= V)
frugal = for_all_teams(S, lambda X: implies(p(X) <= b, f(X) <= V))
least = (u <= 1) & for_all(S, lambda i: u <= x(i) * y(i))
claim.assume(scales=(b > 0) & (V > 0), alone=alone, frugal=frugal, factored=factored(S), least=least)
claim.conclude(bounded=f(S) <= V * (ONE + potential(S) - u))


@claim.proof
def _potential(proof: Proof) -> None:
    def weak(who: Term) -> Term:
        return (2 * marginal(who, U) < V * pull(who, U)) & (U != single(who))

    kept = f(S) - V * potential(S) <= f(U) - V * potential(U)
    with proof.loop(
        "Drop members while that raises f/V less the potential, but keep the last.",
        {U: S},
        while_=for_some(U, weak),
        invariant=(U <= S) & kept,
        decreasing=size(U),
    ):
        proof.pick("Take such a member.", i, U, where=weak(i))
        chosen, splits = proof.last, []
        for term in (x, y, lambda i: x(i) * y(i)):
            split = total(U - i, term) == total(U, term) - total(single(i), term)
            splits += [
                proof.step(
                    "Take it out of a sum.",
                    total(U - i, term) == total(U, term) - term(i),
                    by=[termwise(split)],
                    only=[],
                )
            ]
        falls = proof.step(
            "The potential falls by half its pull.",
            V * potential(U - i) == V * potential(U) - V * pull(i, U) / 2,
            only=splits,
        )
        proof.repeat({U: U - i}, by=[termwise(size(U - i) < size(U))], only=[falls, chosen, kept, U <= S])
    done, inside = ~for_some(U, weak), U <= S
    with proof.case("Nobody is left.", U == EMPTY) as nobody:
        proof.step("Its potential is 0.", V * potential(U) == 0, only=[nobody])
        proof.conclude(only=[proof.last, kept, nobody, u <= 1, V > 0])
    proof.pick("Take one who is left.", i, U)
    with proof.case("Another is left too.", U != single(i)) as several:
        proof.step("Then no member is weak.", strong, only=[done, several])
        proof.step(
            "So the team is within b.",
            p(U) <= b,
            by=[strong_team(U=U)],
            only=[proof.last, factored(S), inside, b > 0, V > 0],
        )
        proof.step("So it earns at most V.", f(U) <= V, only=[proof.last, frugal, inside])
    earned = proof.step("Either way they earn at most V.", f(U) <= V, only=[proof.last, alone, inside])
    signs = proof.step(
        "Its factors are not negative.",
        (x(i) >= 0) & (y(i) >= 0) & (u <= x(i) * y(i)),
        only=[factored(S), least, inside],
    )
    parts = [
        proof.step(
            "Each sum is at least its term.",
            term(i) <= total(U, term),
            by=[termwise(total(single(i), term) <= total(U, term))],
            only=[factored(S), inside],
        )
        for term in (x, y, lambda i: x(i) * y(i))
    ]
    proof.step("So the potential is at least u.", potential(U) >= u, only=[signs, *parts])
    proof.conclude(only=[proof.last, earned, kept, V > 0])


claim.control("9/10 of V needs no potential", {ONE: "9/10"})
claim.check(
    Search(1),
    Fuzz(
        draws.monotone(6),
        {
            S: draws.subteam(),
            b: draws.budget(),
            V: largest(Max(reward, b), maximum(A, lambda i: f(single(i))), ratio(1, 100)),
            **FACTORS,
            u: ratio(0, 1),
        },
        ratio=(f(S) / (V * (1 + potential(S) - u)), 1),
    ),
)
