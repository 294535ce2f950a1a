"""A false claim with a flawed printed proof, its repair, and a true claim with a gap."""

from budget_contracts import Additive, Instance
from verify.notation import B, Claim, Example, S, f, gap, ratio

RICH = Example(Instance(Additive(["3/4"]), [0]), {S: [1]})

claim = Claim("my-half", "Half", "A reward is at most 1/2.")
claim.conclude(bounded=f(S) <= ratio(1, 2))
claim.refuted_by("One agent earns 3/4.", RICH)


@claim.printed_proof
def _printed(proof):
    proof.step("Rewards are small.", f(S) <= ratio(1, 2), flaw=gap("small", "They reach 1.", example=RICH))


repaired = Claim("my-half/repaired", "Whole", "A reward is at most 1.", repairs=claim)
repaired.conclude(bounded=f(S) <= 1)


@repaired.proof
def _repaired(proof):
    proof.conclude("By the range of a reward.")


hasty = Claim("my-hasty", "A hasty proof", "A team that earns at most its budget's worth earns at most 1.")
hasty.assume(budget=B > 0, modest=f(S) / B <= 1)
hasty.conclude(bounded=f(S) <= 1)


@hasty.printed_proof
def _hasty(proof):
    # With no flaw to name it, this step's finding is known by its number, which counts the engine's own steps.
    proof.step("The budget is at most 1.", B <= 1)


@hasty.proof
def _ours(proof):
    proof.conclude("By the range of a reward.")
