"""Algorithm 1 with its repair, for arbitrary weights. Lemmas 3.2 and 3.4 both follow from it."""

from collections.abc import Mapping
from functools import partial

from budget_contracts import Instance, Objective
from budget_contracts.downsizing import Chooser, fill_bags
from budget_contracts.exact import Extended, Team
from claims.downsizing.one_bag import W, cap, limit, one_bag
from claims.model.many_agents import many_xos
from verify.notation import (
    CHOICE, EMPTY, A, Claim, Fuzz, I, M, Proof, S, Search, Sort, T, Term, U, all_of, at, chain, constant, disjoint,
    draws, for_all, i, named, psi, reward, run, single, size, splits_subadditively, termwise, those, total, variable,
    w,
)  # fmt: skip

Z, r = variable("Z", Sort.TEAM), variable("r", Sort.INT)


def _fill_bags(
    on: Instance, team: Team, weight: Mapping[int, Extended], value: Objective, parts: int, choose: Chooser
) -> Team:
    return fill_bags(team, weight, partial(value, on), parts, choose)


def every_count_of_parts(agents: int) -> range:
    """The search stops at n + 2 parts, where the loop has a round for every agent. The proof covers every M."""
    return range(3, agents + 3)


bag_filling = claim = Claim(
    "bag-filling",
    "Downsizing with arbitrary weights",
    """Give the members of S non-negative weights, and let ψ be subadditive on disjoint teams. Try M − 2 pieces in turn:
    agents heavier than 1/M of the total, then bags of the others. Return the first piece worth ψ(S)/(M − 1), or else
    all that is left. The result is worth that much, and has one member or at most 2/M of the weight.""",
)
TWO, ONE = constant("weight factor", 2, tighter="3/2"), constant("parts less", 1, tighter="3/2")
claim.assume(parts=M >= 3, weights=for_all(S, lambda i: w(i) >= 0), subadditive=splits_subadditively(psi))
claim.returns(T, run(_fill_bags, I, S, w, psi, M, CHOICE))
claim.runs_in(M, Fuzz(many_xos, {psi: reward}, cases=8))
claim.conclude(
    inside=T <= S,
    weight=(total(T, w) <= TWO / M * total(S, w)) | (size(T) == 1),
    value=psi(T) >= psi(S) / (M - ONE),
)
threshold, target = named("θ", total(S, w) / M), named("t", psi(S) / (M - 1))
heavy = those(S, lambda i: w(i) > threshold)


def _value_left(rest: Term, pieces: Term) -> Term:
    return psi(S) <= psi(rest) + pieces * target


def _weight_left(rest: Term, pieces: Term) -> Term:
    return (rest == EMPTY) | (total(rest, w) + pieces * threshold <= total(S, w))


def _set_aside(proof: Proof, piece: Term, large: Term, pool: Term) -> None:
    """The piece is not worth the target: go on with the large agents and the pool that remain."""
    before, after = U | Z, pool | large
    counts = (M >= 3) & chain(0, r, M - 2) & (total(S, w) >= 0)
    value = proof.step(
        "What remains keeps the rest of the value.",
        psi(before) <= target + psi(after),
        by=[at(splits_subadditively(psi), before, piece)],
    )
    split = total(before, w) == total(piece, w) + total(after, w)
    heavy_enough = (after == EMPTY) | ((before != EMPTY) & (total(piece, w) > threshold))
    weight = proof.step("The piece takes more than θ, or it was the last.", split & heavy_enough, by=[termwise(split)])
    proof.step("Count one more piece.", _value_left(after, r + 1), only=[value, _value_left(before, r), counts])
    proof.step("And its weight.", _weight_left(after, r + 1), only=[weight, _weight_left(before, r), counts])
    proof.repeat({Z: large, U: pool, r: r + 1})


@claim.proof
def _proof(proof: Proof) -> None:
    proof.step("The total weight is not negative.", total(S, w) >= 0, by=[termwise(total(S, w) >= 0)])
    rest = U | Z
    with proof.loop(
        "Z holds the large agents and U the others; r pieces have been set aside.",
        {Z: heavy, U: S - heavy, r: 0},
        while_=r < M - 2,
        invariant=all_of(
            rest <= S,
            disjoint(U, Z),
            for_all(Z, lambda i: w(i) > threshold),
            for_all(U, lambda i: w(i) <= threshold),
            chain(0, r, M - 2),
            _value_left(rest, r),
            _weight_left(rest, r),
        ),
        decreasing=M - r,
    ):
        with proof.case("A large agent is left.", Z != EMPTY):
            proof.pick("It is the next piece.", i, Z)
            with proof.case("It is worth the target.", psi(single(i)) >= target):
                proof.conclude("Return it.", {T: single(i)})
            _set_aside(proof, single(i), Z - i, U)
        proof.obtain("Otherwise the next piece is a bag.", W, one_bag({U: U, limit: threshold, cap: threshold}))
        with proof.case("It is worth the target.", psi(W) >= target):
            proof.conclude("Return it: it weighs at most 2θ.", {T: W})
        _set_aside(proof, W, Z, U - W)
    proof.conclude("M − 2 pieces took less than t each, and more than θ each. Return the rest.", {T: rest})


claim.control("3/2 of a part's weight", {TWO: "3/2"})
claim.control("a larger part of the value", {ONE: "3/2"})
claim.check(
    Search(4, deep=7, values={S: [A], M: every_count_of_parts}, fix=[heavy]),
    Fuzz(
        draws.subadditive(),
        {w: draws.numbers(infinite=True), psi: draws.subadditive_function},
        ratio=(psi(S) / psi(T), M - ONE),
    ),
)
