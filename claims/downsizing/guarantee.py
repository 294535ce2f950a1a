"""What Algorithm 1 and Lemma 3.2 both promise, and the code that keeps the promise."""

from functools import partial

from budget_contracts import Instance, Objective, downsize_submodular
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import Team
from claims.downsizing.bag_filling import every_count_of_parts
from claims.model.many_agents import many_submodular
from claims.model.shares import submodular_payments
from verify.notation import (
    A, Claim, Fuzz, M, S, Search, T, chain, constant, draws, for_all_teams, is_subadditive, named, p, psi, reward,
    share, size, submodular, those,
)  # fmt: skip

TWO, ONE = constant("payment factor", 2, tighter="3/2"), constant("parts less", 1, tighter="3/2")
threshold, target = named("θ", p(S) / M), named("t", psi(S) / (M - 1))
Z = named("Z", those(S, lambda i: share(i, S) > threshold))


def downsizes(claim: Claim) -> None:
    """The guarantee that Algorithm 1 and Lemma 3.2 both state."""
    claim.assume(
        submodular=submodular(),
        subadditive=is_subadditive(psi),
        range=for_all_teams(A, lambda X: chain(0, psi(X), 1)),
        parts=M >= 3,
    )
    claim.conclude(
        inside=T <= S,
        payment=(p(T) <= TWO / M * p(S)) | (size(T) == 1),
        value=psi(T) >= psi(S) / (M - ONE),
    )
    claim.check(
        Search(6, deep=8, relax=[submodular_payments(S=S)], values={S: [A], M: every_count_of_parts}, fix=[Z]),
        Fuzz(draws.submodular(), {psi: draws.subadditive_function}, ratio=(psi(S) / psi(T), M - ONE)),
    )


def runs_in_linear_time(claim: Claim) -> None:
    """With ψ = f, so that the queries to ψ are counted too."""
    claim.runs_in(size(S) + M + 1, Fuzz(many_submodular, {psi: reward}, cases=8))


def as_repaired(on: Instance, team: Team, parts: int, value: Objective, choose: Chooser) -> Team:
    return downsize_submodular(on, team, parts, partial(value, on), choose)
