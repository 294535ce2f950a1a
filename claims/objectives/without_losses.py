"""Lemmas 3.12 and A.3 hold as printed where no single agent makes a loss."""

from claims.objectives.single_agents import NOBODY_PROFITABLE, best_feasible_single, best_single
from verify.notation import A, Claim, Fuzz, Proof, draws, for_all, phi, single


def holds_without_losses(printed: Claim, repaired: Claim) -> Claim:
    """The printed bound, for objectives that are never negative on single agents."""
    claim = Claim(
        f"{printed.id}/non-negative",
        f"{printed.title}, without losses",
        "The bound holds as printed if no single agent has a negative value.",
        repairs=printed,
    )
    claim.assume(**printed.statement.hypotheses, no_loss=for_all(A, lambda i: phi(single(i)) >= 0))
    claim.conclude(**printed.statement.conclusions)

    @claim.proof
    def _proof(proof: Proof) -> None:
        proof.conclude(
            "The best agent is no worse than the best feasible one.", by=[repaired, best_single, best_feasible_single]
        )

    claim.control("losses are allowed", drop="no_loss", example=NOBODY_PROFITABLE)
    claim.check(Fuzz(draws.submodular(6, cheap=True), cases=8))
    return claim
