"""Lemma 3.4: downsizing for an XOS reward."""

from budget_contracts import XOS, Additive, Instance, downsize_xos
from claims.downsizing.bag_filling import bag_filling, every_count_of_parts
from claims.downsizing.guarantee import Z
from claims.downsizing.lemma_3_2_submodular_downsizing import lemma_3_2
from claims.downsizing.recovered_payment import recover
from claims.model.many_agents import many_xos
from claims.model.shares import share_comparison
from claims.model.subadditive_singles import reward_is_subadditive
from verify.notation import (
    CHOICE, A, Claim, Example, Fuzz, I, M, Proof, S, Search, T, Term, U, constant, draws, f, gap, p, reward, run,
    share, size, termwise, total, weights, xos,
)  # fmt: skip

lemma_3_4 = claim = Claim(
    "lemma-3.4",
    "Downsizing lemma for XOS rewards",
    """Let f be XOS and M ≥ 3. Every team S has a subteam that keeps 1/(2M − 2) of f(S), and is a single agent or costs
    at most 4/M of p(S). Value queries find it in polynomial time.""",
)
FOUR, TWO = constant("payment factor", 4, tighter=1), constant("value factor", 2, tighter=1)
claim.assume(xos=xos(), parts=M >= 3)
claim.exists(U, run(downsize_xos, I, S, M, CHOICE))
claim.runs_in((size(S) + 2) ** 2 + M, Fuzz(many_xos, cases=8))
claim.conclude(
    inside=U <= S,
    payment=(p(U) <= FOUR / M * p(S)) | (size(U) == 1),
    value=f(U) >= 1 / (TWO * (M - 1)) * f(S),
)


def shares(group: Term) -> Term:
    return total(group, lambda i: share(i, S))


@claim.printed_proof
def _printed(proof: Proof) -> None:
    proof.obtain(
        "Apply Lemma 3.2 with ψ = f.",
        T,
        lemma_3_2(S=S, psi=reward),
        by=reward_is_subadditive,
        flaw=gap(
            "not-submodular",
            """Lemma 3.2 assumes a submodular reward, and here f is only XOS. Its bag filling works for any weights,
            once it is repaired as in algorithm-1/repaired, so that can be cited instead (see bag-filling).""",
            severity="moderate",
            example=Example(Instance(XOS([["2/5", "2/5", "1/5"], [0, 0, "2/5"]]), [0, 0, 0]), {S: A, M: 3}),
        ),
    )
    proof.step(
        "The shares of T in S add up to at most 2/M of p(S).",
        shares(T) <= 2 / M * p(S),
        flaw=gap(
            "shares",
            """Lemma 3.2 bounds p(T), not the shares of T in S, and it bounds nothing when T is a single agent. That
            case needs its own line: then U is that agent or nobody.""",
            example=Example(Instance(Additive([1]), ["1/2"]), {S: A, M: 3}),
        ),
    )
    recover(proof, T, U)
    proof.conclude("Put the two steps together.", {U: U})


@claim.proof
def _ours(proof: Proof) -> None:
    weighted = bag_filling(S=S, psi=reward, w=weights(lambda i: share(i, S)))
    proof.obtain("Fill bags, with the shares in S as weights.", T, weighted, by=reward_is_subadditive)
    recover(proof, T, U)
    proof.step("U is no larger than T.", size(U) <= size(T), by=[termwise(size(U) <= size(T))])
    proof.conclude("If T is one agent, U is that agent or nobody. Otherwise the factors multiply.", {U: U})


claim.control("1/M of the payment", {FOUR: 1})
claim.control("the submodular part of the value", {TWO: 1})
claim.check(
    Search(4, relax=[share_comparison(S=S)], values={S: [A], M: every_count_of_parts}, fix=[Z]),
    Fuzz(draws.xos(), ratio=(f(S) / f(U), TWO * (M - 1))),
)
