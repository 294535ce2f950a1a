"""The objective and the instance with which Lemma 4.6 fails."""

from fractions import Fraction

from budget_contracts import Curve, Instance, Typed
from claims.model.profit_bounds import profit_floor
from claims.objectives.lemma_3_10_profit_is_best import profit_property
from verify.notation import (
    A, Claim, Fuzz, I, Proof, S, Search, Term, best, chain, draws, f, for_all, for_all_teams, g, i, if_else,
    largest, light, maximum, objective, single, size, smallest, subadditive,
)  # fmt: skip


def _ceiling(group: Term, on: Term = I) -> Term:
    """The most that the BEST properties allow, when single agents are valued by their profit."""
    return smallest(f(group, on), -maximum(group, lambda i: -(f(group - i, on) + _kept(single(i), on))))


def _kept(group: Term, on: Term = I) -> Term:
    return largest(g(group, on=on), 0)


def _plain_team(group: Term, on: Term = I) -> Term:
    return (group <= light(on=on)) | (size(group) <= 1)


irregular = objective("irregular", lambda X, on: if_else(_plain_team(X, on), _kept(X, on), _ceiling(X, on)))

irregular_is_best = claim = Claim(
    "irregular-objective",
    "An irregular BEST objective",
    """Value a light team or a single agent by its profit, cut off at 0, and any other team by the most that the two
    BEST properties then allow. On subadditive instances this objective is BEST, and it is never negative.""",
)
claim.assume(subadditive=subadditive())
claim.conclude(best=best(irregular), signed=for_all_teams(A, lambda X: irregular(X) >= 0))


@claim.proof
def _proof(proof: Proof) -> None:
    with proof.take("Take a team.", S, A):
        proof.step("Its profit is at most its reward.", g(S) <= f(S), by=[profit_floor(S=S, t=0).just("ceiling")])
        with proof.take("Take a member.", i, S):
            proof.step(
                "Profit has property (ii), and the ceiling is defined by it.",
                (g(S) <= f(S - i) + g(single(i))) & (irregular(S) <= f(S - i) + irregular(single(i))),
                by=[profit_property(i=i, S=S), _ceiling(S)],
            )
        proof.step(
            "The ceiling is attained at some member, so it is at least the profit and 0.",
            chain(g(S), irregular(S), f(S))
            & (irregular(S) >= 0)
            & for_all(S, lambda i: irregular(S) <= f(S - i) + irregular(single(i))),
            by=[_ceiling(S)],
        )
    proof.conclude(by=[best])


claim.control("any monotone reward", drop="subadditive")
claim.check(
    Search(4, deep=5, relax=[profit_property, profit_floor(t=0).just("ceiling")], opaque=[g]),
    Fuzz(draws.subadditive(8), cases=16),
)


def crowded_instance() -> Instance:
    """162 agents of seven types, in the order in which Algorithm 1 takes them.

    The first 61 form an optimal light team. Downsizing fills its first bag with types 0 to 2, and Algorithm 2 then
    drops type 0, which carried nearly half of the bag's reward. The last 101 are the best team for the objective.
    """
    V, tiny = Fraction(7, 8), Fraction(1, 10000)
    counts = (12, 8, 2, 3, 36, 100, 1)
    first_clause = (V / 48, tiny, tiny, tiny, (3 * V / 4 - 13 * tiny) / 36)
    second_clause = (V / 100, 135 * V / 8000, tiny / 2)
    costs = (0, 0, tiny / 10, tiny / 10, 0, Fraction(99, 4_000_000), Fraction(101, 40_000))
    parts = [
        [Curve([kind], [(value / 2, 0)]) for kind, value in enumerate(clause)]
        for clause in (first_clause, second_clause)
    ]
    parts += [[Curve([5], [("1/90", 0), ("1/800", "3/8")])], [Curve([5, 6], [("1/200", 0)])]]
    kinds = [kind for kind, count in enumerate(counts) for _ in range(count)]
    return Instance(Typed(kinds, parts), (costs[kind] for kind in kinds))
