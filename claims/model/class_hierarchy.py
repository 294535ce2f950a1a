"""Additive ⊊ submodular ⊊ XOS ⊊ subadditive, which Section 2 quotes as well known."""

from budget_contracts import Instance, Table
from claims.model.submodular_is_xos import submodular_is_xos
from verify.notation import (
    A, Claim, Fuzz, Proof, S, Search, T, Term, additive, agent, all_of, at, axioms, clause, draws, f, first, fixed,
    i, implies, index, k, marginal, member, n, single, subadditive, submodular, supports, termwise, total, xos,
)  # fmt: skip


def greedy(team: Term, who: Term) -> Term:
    """What an agent adds to the members of the team that come before it."""
    return f(team & first(index(who))) - f(team & first(index(who) - 1))


greedy_clause = claim = Claim(
    "greedy-clause",
    "A supporting clause for a submodular reward",
    """Let the members of S join in the order of their numbers. With a submodular reward, their gains add up to f(S),
    and to at most f(T) on each subteam T.""",
)
claim.assume(submodular=submodular())
claim.conclude(supported=supports(greedy, S))


def gains(group: Term) -> Term:
    return total(group, lambda i: greedy(S, i))


@claim.proof
def _greedy(proof: Proof) -> None:
    done, newest, after = first(k), agent(k + 1), first(k + 1)
    with proof.take("Take a subteam.", T, S):
        with proof.loop(
            "Go through the agents in order; k have joined.",
            {k: 0},
            while_=k < n,
            invariant=all_of(k >= 0, gains(T & done) <= f(T & done), implies(T == S, gains(T & done) == f(T & done))),
            decreasing=n - k,
        ):
            with proof.case("The next agent is not in T.", ~member(newest, T)):
                proof.step("Nothing changes.", (T & after) == (T & done))
                proof.repeat({k: k + 1})
            proof.step(
                "The sum gains one term.",
                gains(T & after) == gains(T & done) + gains(single(newest)),
                by=[termwise(gains(T & after) == gains(T & done) + gains(single(newest)))],
            )
            proof.step("That term is a marginal in S.", gains(single(newest)) == marginal(newest, S & after))
            proof.step(
                "It is at most the marginal in T.",
                marginal(newest, S & after) <= f(T & after) - f(T & done),
                by=[at(submodular, S & after, T & after, newest)],
            )
            proof.repeat({k: k + 1})
        proof.step("Everyone has joined.", (T & done) == T)
        proof.step("So the sums are over all of T.", (gains(T) <= f(T)) & implies(T == S, gains(T) == f(T)))
    with proof.take("Take a member.", i, S):
        proof.step(
            "Its gain is not negative.",
            greedy(S, i) >= 0,
            by=[axioms.monotone(T=S & first(index(i) - 1), S=S & first(index(i)))],
        )


claim.control("any monotone reward", drop="submodular")
claim.check(Search(6), Fuzz(draws.submodular(), cases=16))


class_inclusions = claim = Claim(
    "class-inclusions",
    "Each class lies in the next",
    "An additive reward is submodular, a submodular one is XOS, and an XOS one is subadditive.",
)
claim.conclude(
    additive=implies(additive(), submodular()),
    submodular=implies(submodular(), xos()),
    xos=implies(xos(), subadditive()),
)


@claim.proof
def _inclusions(proof: Proof) -> None:
    def values(group: Term) -> Term:
        return total(group, lambda j: f(single(j)))

    def supported(group: Term) -> Term:
        return total(group, lambda j: clause(S | T, j))

    with proof.case("The reward is additive.", additive()):
        with proof.take("Take a team.", S, A):
            with proof.take("Take a member.", i, S):
                proof.step(
                    "Its marginal is its own value.",
                    marginal(i, S) == f(single(i)),
                    by=[at(additive, S), at(additive, S - i), termwise(values(S) == values(S - i) + values(single(i)))],
                )
        proof.step("So marginals never fall.", submodular(), by=[submodular])
    with proof.case("The reward is submodular.", submodular()):
        proof.step("The greedy clauses support it.", xos(), by=[submodular_is_xos], only=[submodular()])
    with proof.case("The reward is XOS.", xos()):
        with proof.take("Take a team.", S, A):
            with proof.take("Take another.", T, A):
                proof.step(
                    "Split the clause that supports their union.",
                    f(S | T) <= f(S) + f(T),
                    by=[at(xos, S | T), termwise(supported(S | T) <= supported(S) + supported(T))],
                    only=[xos()],
                )
        proof.step("That is subadditivity.", subadditive(), by=[subadditive], only=[proof.last])


claim.control("an XOS reward is submodular", {implies(xos(), subadditive()): implies(xos(), submodular())})
claim.check(
    Search(4, deep=5, about=["additive", "xos"]),
    Fuzz(draws.mixed(draws.additive(), draws.submodular(), draws.xos(), draws.monotone(5)), cases=20),
)


def _table(name: str, *values: str) -> Term:
    reward = Table(values)
    return fixed(name, Instance(reward, [0] * reward.size))


ANYONE = _table("anyone", "0", "1", "1", "1")
LONE_STAR = _table("lone star", "0", "2/5", "2/5", "4/5", "2/5", "3/5", "3/5", "1")
ALL_THREE = _table("all three", "0", "1/2", "1/2", "1/2", "1/2", "1/2", "1/2", "1")

class_hierarchy = claim = Claim(
    "class-hierarchy",
    "The four classes form a strict chain",
    """Additive, submodular, XOS and subadditive rewards each lie in the next class, and each inclusion is strict. The
    witnesses: two agents of whom either succeeds; the better of the clauses (2, 2, 1)/5 and (0, 0, 2)/5; and three
    agents worth 1/2 unless all of them work.""",
)
strict = {
    "not_additive": submodular(on=ANYONE) & ~additive(on=ANYONE),
    "not_submodular": xos(on=LONE_STAR) & ~submodular(on=LONE_STAR),
    "not_xos": subadditive(on=ALL_THREE) & ~xos(on=ALL_THREE),
}
claim.conclude(**class_inclusions.statement.conclusions, **strict)


@claim.proof
def _hierarchy(proof: Proof) -> None:
    for witness in strict.values():
        proof.compute("Evaluate the witness.", witness)
    proof.conclude(by=[class_inclusions])


claim.control("the first witness also separates submodular from XOS", {LONE_STAR: ANYONE})
claim.check(Fuzz(draws.mixed(draws.submodular(), draws.xos(), draws.monotone(4)), cases=10))
