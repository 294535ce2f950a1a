"""Each kind of statement and plan, and each draw. It is fingerprinted, and never checked."""

# ruff: noqa: I001
from budget_contracts import Additive, Instance, downsize_xos
from verify.notation import (
    CHOICE, EMPTY, A, B, Claim, Example, Fuzz, I, M, Max, R, Remark, S, Search, Sort, T, U, agent, axioms, c, ceil,
    chain, clause, constant, define, disjoint, draws, f, finite, first, fixed, floor, for_all, for_all_teams, for_some,
    for_some_team, g, i, if_else, implies, index, instance, largest, maximum, member, n, named, objective, optimum, p,
    phi, ratio, run, single, size, smallest, team, those, total, variable, w, weights,
)  # fmt: skip

ONE = Instance(Additive(["1/2"]), [0])
TWO = constant("two", 2, tighter=1)
x, count = variable("x", above=True), variable("count", Sort.INT)
worth = define("worth({0})", [S], f(S) - p(S), opaque=True)
doubled = instance("I′", S, reward=f, cost=lambda j: 2 * c(j))

some = Claim("my-some", "Some output", "It exists.")
some.assume(parts=M >= 3)
some.exists(T, run(downsize_xos, I, S, M, CHOICE))
some.conclude(inside=T <= S)

claim = Claim("my-words", "Every word", "It says nothing.")
applied = claim.result(R, of=some(S=A, M=5))
claim.assume(
    teams=disjoint(S | U, (S & U) - i) & member(i, S + agent(1)) & (first(count) == team(1, 2)),
    numbers=chain(floor(B), ceil(B / TWO), smallest(x, n), largest(index(i), -(B**2))) | ~finite(x),
    sums=total(those(S, lambda j: w(j) > 0), weights(c)) < maximum(S, lambda j: clause(S, j)),
    logic=implies(for_all(S, lambda j: c(j) != 0), for_some(S, lambda j: size(single(j)) == 1)),
    subsets=for_all_teams(S, lambda X: for_some_team(X, lambda Y: worth(Y) >= if_else(X == EMPTY, 0, g(X)))),
    instances=f(S, doubled) <= Max(objective("mine", lambda X, on: f(X, on)), B, on=fixed("J", ONE)),
)
claim.returns(T, run(downsize_xos, I, R, M, CHOICE), queries=n)
claim.conclude(good=named("V", phi(T)) >= phi(optimum(phi, B)) / TWO)
claim.trivial_if_true_with({T: EMPTY}, judged_by="good")
claim.control("one", {TWO: 1})
claim.control("any teams", drop="teams")
claim.remark(Remark("empty", "It may be empty.", "convention", "statement", S == EMPTY, Example(ONE, {S: []})))
claim.check(
    Search(2),
    Search(3, deep=4, direct=1, relax=[axioms.monotone, axioms.costs(S=S)], opaque=[g], smallest=2, about=["good"]),
    Search(2, values={M: lambda most: range(3, most)}, split={ceil(B): [1]}, fix=[S], order=lambda j: c(j)),
    Search(2, any_result=[applied["inside"]]),
)
for family in (draws.additive, draws.submodular, draws.xos, draws.subadditive, draws.monotone):
    claim.check(Fuzz(family()), Fuzz(family(4, at_least=2, cheap=True), cases=30))
claim.check(Fuzz(draws.mixed(draws.blank(3), draws.typed(50, parts=2)), ratio=(f(S), TWO), cases=7))
for draw in (
    draws.integers(1, n),
    draws.between(0, ratio(1, 2), strict=True),
    draws.any_of(A, draws.subteam(S)),
    draws.member_of(S),
    draws.budget(ratio(1, 2)),
    draws.feasible(B, S, doubled),
    draws.numbers(n, infinite=True, adding_to_one=True),
    draws.several(n, draws.standard_objective),
    draws.best_objective,
    draws.subadditive_function,
):
    claim.check(Fuzz(draws.xos(), {x: draw}))
