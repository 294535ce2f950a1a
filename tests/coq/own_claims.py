"""A reader's claims, which between them use each construct of the language."""

from budget_contracts import Additive, Instance
from claims.downsizing.one_bag import cap, limit, one_bag
from claims.model.profit_bounds import profit_floor
from verify.notation import *

x, y, z = variable("x"), variable("λ"), variable("fun")


def stated(id, conclusion, text=lambda proof: None, **hypotheses):
    claim = Claim(id, 'Ends a comment *) and "opens a string', "Admitted. (* Text stays text.")
    claim.assume(**hypotheses)
    claim.conclude(it=conclusion)
    if text:
        claim.proof(text)
    return claim


stated(
    "cheap",
    g(S) >= ratio(3, 4) * f(S),
    lambda proof: proof.conclude(by=[profit_floor(S=S, t=ratio(1, 4))]),
    cheap=p(S) <= ratio(1, 4),
)
stated("valid", (x + y) * (x + y) >= 4 * x * y)
stated("Valid", x / z + y / z == (x + y) / z, positive=z > 0)
stated("odd", 2 * k != 1)
stated("rounding", floor(x) + floor(y) <= floor(x + y))
stated(
    "doubled",
    total(S, lambda a: 2 * c(a)) == 2 * cost(S),
    lambda proof: proof.conclude(by=[termwise(total(S, lambda a: 2 * c(a)) == 2 * cost(S))]),
)
stated("rising", f(S & T) <= f(S | T), lambda proof: proof.conclude(by=[axioms.monotone(T=S & T, S=S | T)]))
stated("dearest", c(i) <= maximum(A, c), lambda proof: proof.conclude(by=[maximum(A, c)]))
stated("beaten", f(S) <= Max(reward, B), lambda proof: proof.conclude(by=[Max(reward, B)]), within=p(S) <= B)
stated("first-agent", member(agent(1), A), someone=n >= 1)
stated(
    "cancels",
    (x * x - 1) / (x + 1) == x - 1,
    lambda proof: proof.identity("Factor.", (x * x - 1) / (x + 1) == x - 1),
    positive=x > 0,
)
stated(
    "cited-axioms",
    (size(first(k)) == k) & (p(S) >= 0) & (phi(optimum(phi, B, S)) >= phi(EMPTY)),
    lambda proof: proof.conclude(
        by=[
            axioms.numbering(k=k), axioms.shares(S=S), axioms.costs, axioms.sizes(S=S), axioms.reward_range(S=S),
            axioms.optima(S=S), axioms.maxima(S=S, w=weights(c)),
        ]
    ),
    signs=(k >= 0) & (B >= 0),
)  # fmt: skip
small = define("{0} is small", [S], for_all(S, lambda a: c(a) <= 1), opaque=True)
stated("own-word", small(S & T), lambda proof: proof.conclude(by=[small]), given=small(S))
stated("rising-root", sqrt(x) <= sqrt(y), ordered=(0 <= x) & (x <= y))
stated("root-of-reward", f(S) <= sqrt(f(S)))
stated("triangle", abs(x + y) <= abs(x) + abs(y))
rising, both = marginal(i, T) <= marginal(i, S), member(i, T) & (T <= S)
stated("supermodular", rising, lambda proof: proof.conclude(by=[supermodular]), convex=supermodular(), inside=both)
pairs = for_all_teams(A, lambda X: for_all_teams(A, lambda Y: f(X | Y) + f(X & Y) >= f(X) + f(Y)))
stated("own-class", rising, lambda proof: proof.conclude(by=[at(pairs, T, S - i)]), convex=pairs, inside=both)
stated("only-tested", f(S) <= 1, None).check(Fuzz(draws.additive(3)))


def free_agents(on, team):
    return frozenset(a for a in team if on.costs[a] == 0)


def filtering(id, conclusion):
    claim = stated(id, conclusion, None)
    claim.returns(T, run(free_agents, I, S))

    @claim.proof
    def _(proof):
        invariant = all_of(U <= S, R <= S, for_all(R, lambda a: c(a) == 0))
        with proof.loop("Sort them.", {U: S, R: EMPTY}, while_=U != EMPTY, invariant=invariant, decreasing=size(U)):
            proof.pick("Take one.", i, U)
            fewer = [termwise(size(U - i) < size(U))]
            with proof.case("It costs at most 1.", c(i) <= 1):
                with proof.case("It is free.", c(i) == 0):
                    proof.repeat({U: U - i, R: R + i}, by=fewer)
                proof.step("It costs something.", c(i) > 0)
            proof.repeat({U: U - i}, by=fewer)
        proof.conclude(outputs={T: R})

    return claim


filtering("keeps-the-free", for_all(T, lambda a: c(a) == 0))
filtering("keeps-too-few", T == S).refuted_by("No.", Example(Instance(Additive([0, 0]), [0, 1]), {S: A}))

bagging = stated("a-bag", T <= S, None)
bagging.exists(T, EMPTY)


@bagging.proof
def _(proof):
    proof.obtain("Fill a bag.", R, one_bag({U: S, w: weights(lambda a: 0), limit: 1, cap: 1}))
    proof.conclude(outputs={T: R})


brute = stated("by-brute-force", p(T) <= 1, lambda proof: proof.conclude(outputs={T: optimum(reward, 1)}))
brute.returns(T, run(lambda: frozenset()))

stated("all-alike", c(i) == c(j), None).refuted_by("No.", Example(Instance(Additive([0, 0]), [0, 1]), {i: 1, j: 2}))
larger = stated("no-larger-share", f(T) > f(S), None)
larger.exists(T, A)
larger.refuted_by("No.", Example(Instance(Additive(["1/2"]), [0]), {S: A}))


two_facts = Claim("two-facts", "Two facts", "A reward is at most 1, and a number is at most itself.")
two_facts.conclude(reward=f(S) <= 1, number=gamma <= gamma)
two_facts.proof(lambda proof: None)

one_fact = Claim("one-fact", "One fact", "It cites only the fact that does not mention γ, which it has no name for.")
one_fact.conclude(reward=f(S) <= 2)
one_fact.proof(lambda proof: proof.conclude(by=[two_facts(S=S).just("reward")]))
