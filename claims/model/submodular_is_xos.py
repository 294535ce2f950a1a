"""A submodular reward is XOS, however its agents are numbered. So this holds on an instance of some agents too."""

from verify.notation import (
    EMPTY, A, Claim, Fuzz, Proof, S, T, Term, U, all_of, at, axioms, draws, f, for_all, i, implies, index, marginal,
    maximum, member, single, size, submodular, supports, termwise, those, total, xos, xos_by,
)  # fmt: skip


def _up_to(team: Term, who: Term) -> Term:
    return those(team, lambda j: index(j) <= index(who))


def _gain(team: Term, who: Term) -> Term:
    """What an agent adds to the members that come before it."""
    return marginal(who, _up_to(team, who))


submodular_is_xos = claim = Claim(
    "submodular-is-xos",
    "A submodular reward is XOS",
    """Take the members of a team away one by one, the highest number first. With a submodular reward, the marginals
    that they have when they leave form a clause that supports the team.""",
)
claim.assume(submodular=submodular())
claim.conclude(xos=xos())


@claim.proof
def _leaving(proof: Proof) -> None:
    def gone(left: Term) -> Term:
        return total(T - left, lambda j: _gain(S, j))

    def accounted(left: Term) -> Term:
        return (gone(left) + f(T & left) <= f(T)) & implies(T == S, gone(left) + f(T & left) == f(T))

    with proof.take("Take a team.", S, A):
        with proof.take("Take a subteam.", T, S):
            earliest = for_all(U, lambda a: for_all(S - U, lambda b: index(a) < index(b)))
            with proof.loop(
                "U are the members who have not left yet.",
                {U: S},
                while_=U != EMPTY,
                invariant=all_of(U <= S, earliest, accounted(U)),
                decreasing=size(U),
            ):
                last = maximum(U, index)
                proof.pick("Take the last.", i, U, where=index(i) == last, by=[last])
                before = proof.step(
                    "The others come before it.", _up_to(S, i) == U, by=[last], only=[earliest, proof.last]
                )
                order = proof.step(
                    "They stay the earliest.",
                    for_all(U - i, lambda a: for_all(S - (U - i), lambda b: index(a) < index(b))),
                    only=[earliest, before],
                )
                fewer = proof.step(
                    "Fewer are left.", size(U - i) < size(U), by=[termwise(size(U - i) < size(U))], only=[]
                )
                with proof.case("It is not in T.", ~member(i, T)) as outside:
                    same = proof.step(
                        "Nothing changes.", (T - (U - i) == T - U) & (T & (U - i) == T & U), only=[outside]
                    )
                    kept = proof.step("So the account stands.", accounted(U - i), only=[same, accounted(U)])
                    proof.repeat({U: U - i}, only=[order, fewer, kept])
                grows = gone(U - i) == gone(U) + total(single(i), lambda j: _gain(S, j))
                proof.step("The sum gains one term.", grows, by=[termwise(grows)], only=[~outside])
                gain = proof.step(
                    "That term is its marginal in U.", gone(U - i) == gone(U) + marginal(i, U), only=[grows, before]
                )
                loss = f(T & U) - f(T & (U - i))
                bound = proof.step(
                    "That is at most its marginal among the members of T.",
                    (marginal(i, U) <= loss) & implies(T == S, marginal(i, U) == loss),
                    by=[at(submodular, U, T & U, i)],
                    only=[submodular(), ~outside],
                )
                proof.repeat({U: U - i}, only=[order, fewer, gain, bound, accounted(U)])
            left = proof.step("Everyone has left.", (T - U == T) & (T & U == EMPTY), only=[~(U != EMPTY)])
            gains = total(T, lambda j: _gain(S, j))
            proof.step(
                "So the sums are over all of T.",
                (gains <= f(T)) & implies(T == S, gains == f(T)),
                only=[left, accounted(U)],
            )
        sums = proof.last
        with proof.take("Take a member.", i, S):
            proof.step(
                "Its gain is not negative.",
                _gain(S, i) >= 0,
                by=[axioms.monotone(T=_up_to(S, i) - i, S=_up_to(S, i))],
                only=[],
            )
        proof.step("So the gains support the team.", supports(_gain, S), only=[sums, proof.last])
    proof.conclude(by=[xos_by(_gain)], only=[proof.last])


claim.control("any monotone reward", drop="submodular")
claim.check(Fuzz(draws.mixed(draws.submodular(6), draws.monotone(3)), cases=16))
