"""What Algorithm 2 and Lemma 3.3 both promise."""

from budget_contracts import recover_marginals
from claims.model.many_agents import many_xos
from verify.notation import (
    CHOICE, Claim, Fuzz, I, S, Search, T, U, constant, draws, f, for_all, marginal, run, size, xos,
)  # fmt: skip

VALUE, MARGINAL = constant("value kept", "1/2", tighter="3/4"), constant("marginal kept", "1/2", tighter="3/4")
recovered = run(recover_marginals, I, T, S, CHOICE)


def recovers(claim: Claim) -> None:
    """The guarantee that Algorithm 2 and Lemma 3.3 both state."""
    claim.assume(xos=xos(), subteam=T <= S)
    claim.conclude(
        value=f(U) >= VALUE * f(T),
        marginals=for_all(U, lambda i: marginal(i, U) >= MARGINAL * marginal(i, S)),
    )
    claim.runs_in((size(S) + 1) * (size(T) + 2), Fuzz(many_xos, {S: draws.subteam(), T: draws.subteam(S)}, cases=8))
    claim.control("3/4 of each marginal", {MARGINAL: "3/4"})
    claim.check(
        Search(4, deep=5),
        Fuzz(draws.xos(), {S: draws.subteam(), T: draws.subteam(S)}, ratio=(f(T) / f(U), 1 / VALUE)),
    )
