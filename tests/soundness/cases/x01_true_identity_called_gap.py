"""TRUE, and the step follows from the hypothesis. identity probes outside the hypotheses, and reports a proof gap."""

from verify.notation import *

x = variable("x")
claim = Claim("x01", "A minimum", "For 0 < x <= 1, min(x, 1) = x.")
claim.assume(budget=is_budget(x))
claim.conclude(same=smallest(x, 1) == x)
claim.printed_proof(lambda proof: proof.identity("As x <= 1.", smallest(x, 1) == x))
claim.proof(lambda proof: None)
