"""Remark 5.4: the guarantee of the downsizing lemma cannot be improved, although its result for one team can."""

from budget_contracts import Additive, Instance, downsize_submodular
from claims.downsizing.lemma_3_2_submodular_downsizing import lemma_3_2
from claims.frugality.definitions import ordered_budgets
from claims.frugality.equal_agents import equal, equal_agents, useful
from claims.model.class_hierarchy import class_inclusions
from claims.model.shares import submodular_payments
from claims.model.subadditive_singles import subadditive_as_function
from verify.notation import (
    A, B, Claim, Example, Fuzz, I, M, Proof, S, Search, T, Term, U, additive, all_of, b, ceil, constant,
    draws, f, first, for_all_teams, if_else, implies, is_subadditive, n, p, reward, run, size, submodular, termwise,
    valid,
)  # fmt: skip

KEPT, BEST = constant("parts less, kept", 1, tighter=2), constant("parts less, at best", 1, tighter=0)
least = all_of(M > 1, 2 / M <= b / B, 2 / (M - 1) > b / B)
crew, each = first(M - 1), B / (M - 1)
tight = equal(M - 1, each)
downsized = run(downsize_submodular, I, S, M)


def small(group: Term, on: Term = I) -> Term:
    return (p(group, on=on) <= b) | (size(group) == 1)


DRAWN: dict[Term, draws.Draw | Term] = {
    S: draws.feasible(1),
    B: p(S),
    b: draws.between(B / 3, B, strict=True),
    M: if_else(b > 0, ceil(2 * B / b), 3),
}
CHEAP = draws.submodular(6, at_least=2, cheap=True)
classes = [class_inclusions(), subadditive_as_function(psi=reward).just("reward")]


def _given_a_team(claim: Claim) -> None:
    claim.assume(budgets=ordered_budgets, least=least, submodular=submodular(), paid=p(S) == B)


remark_5_4 = claim = Claim(
    "remark-5.4",
    "The downsizing lemma is optimal",
    """Let 0 < b < B ≤ 1, let f be submodular, and let M be the least number with 2/M ≤ b/B. For any team S that is paid
    B, no subteam that is one agent or within b earns more than the one that Lemma 3.2 gives.""",
)
_given_a_team(claim)
claim.assume(rival=(U <= S) & small(U))
claim.result(T, of=lemma_3_2(S=S, psi=reward), by=classes)
ONCE = constant("multiple of f(T)", 1, tighter="1/2")
claim.conclude(optimal=f(U) <= ONCE * f(T))
FOUR_ALIKE = Example(Instance(Additive(["1/4"] * 4), ["1/16"] * 4), {S: A, U: [1, 2, 3], M: 3, b: "3/4", B: 1})
claim.refuted_by(
    """The remark calls the lemma's result optimal for any team S, and only its worst-case guarantee is. Of
    four equal agents paid 1 in all, three fit the budget 3/4, and the algorithm with M = 3 keeps two in any
    order. Say that for n ≥ M − 1 no method guarantees more than 1/(M − 1) on every instance. Nothing else in the
    paper rests on the remark.""",
    FOUR_ALIKE,
    severity="minor",
    slug="worst-case",
)
claim.control("it earns twice what any rival does", {ONCE: "1/2"}, example=FOUR_ALIKE)
claim.leaves_unchecked("The first sentence only says which lemmas give the upper bounds: see lemma-5.5 and lemma-c.1.")
claim.check(Fuzz(CHEAP, DRAWN | {U: draws.feasible(b, S)}, cases=16))


repaired = Claim(
    "remark-5.4/repaired",
    "The guarantee of the downsizing lemma is optimal in the worst case",
    """Let 0 < b < B ≤ 1, and let M be the least number with 2/M ≤ b/B. With a submodular reward, Lemma 3.2 turns a team
    paid B into one agent or a subteam within b, and keeps 1/(M − 1) of its reward. No method can promise more: in
    some additive instance with M − 1 or more agents, a team paid B has no such subteam that keeps more.""",
    repairs=remark_5_4,
)
_given_a_team(repaired)
repaired.exists(T, downsized)
is_tight = all_of(
    valid(on=tight),
    additive(on=tight),
    crew <= A,
    p(crew, on=tight) == B,
    f(crew, tight) == 1,
    for_all_teams(crew, lambda X: implies(small(X, tight), f(X, tight) <= 1 / (M - BEST))),
)
repaired.conclude(
    guarantee=all_of(T <= S, small(T), (M - KEPT) * f(T) >= f(S)),
    tight=implies(M - 1 <= n, is_tight),
)


@repaired.proof
def _proof(proof: Proof) -> None:
    known = [ordered_budgets, least]
    known = [
        ordered_budgets,
        proof.step("Since b < B, M is at least 3.", all_of(M >= 3, M * b >= 2 * B, (M - 1) * b < 2 * B), only=known),
    ]
    proof.step("The reward is subadditive.", is_subadditive(reward), by=classes, only=[submodular()])
    applied = proof.obtain("Apply Lemma 3.2.", T, lemma_3_2(S=S, psi=reward))
    guarantee = proof.step(
        "The payment falls to 2B/M ≤ b.",
        small(T) & ((M - KEPT) * f(T) >= f(S)),
        only=[applied.gives, p(S) == B, *known],
    )
    with proof.case("Let M − 1 equal agents share the payment B.", M - 1 <= n) as enough:
        whole = proof.step(
            "Together they earn 1.",
            all_of(valid(on=tight), additive(on=tight), crew <= A, p(crew, on=tight) == B, f(crew, tight) == 1),
            by=[
                equal_agents(M=M - 1, s=each, S=crew).just("instance", "payment"),
                termwise(useful(crew, M - 1) == size(crew)),
            ],
            only=[enough, *known],
        )
        with proof.take("Take one of them, or a subteam within b.", U, crew, where=small(U, tight)) as chosen:
            counted = proof.step(
                "Count its members.",
                (useful(U, M - 1) == size(U)) & (p(U, on=tight) == each * size(U)),
                by=[equal_agents(M=M - 1, s=each, S=U).just("payment"), termwise(useful(U, M - 1) == size(U))],
                only=[enough, *known],
            )
            one = proof.step("Two would cost more than b.", size(U) <= 1, only=[counted, chosen, *known])
            proof.step("So it earns at most 1/(M − 1).", f(U, tight) <= 1 / (M - BEST), only=[counted, one, *known])
        proof.step("The instance is tight.", is_tight, only=[whole, proof.last, *known])
    proof.conclude("Both parts hold.", {T: T}, only=[guarantee, proof.last, *known])


TWO_HALVES = Example(Instance(Additive(["1/2", "1/2"]), ["1/4", "1/4"]), {S: A, M: 3, b: "3/4", B: 1})
repaired.control("it keeps 1/(M − 2)", {KEPT: 2}, example=TWO_HALVES)
repaired.control("no method keeps more than 1/M", {BEST: 0}, example=TWO_HALVES)
repaired.check(
    Search(
        4,
        deep=6,
        relax=[submodular_payments(S=S)],
        values={S: [A], M: lambda count: range(3, count + 2)},
        about=["guarantee"],
        smallest=2,
    ),
    Fuzz(CHEAP, DRAWN, ratio=(f(S) / f(T), M - 1), cases=16),
)
