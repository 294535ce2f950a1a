"""TRUE (x = B + 1). A value for the output in the example is assumed by the disproof."""

from verify.notation import *

x = variable("x")
bad = Example(values={B: 1, x: 0})
claim = Claim("r02", "No largest real", "For each B, some x exceeds it.")
claim.exists(x, B - 1)
claim.conclude(larger=x > B)
claim.remark(Remark("slip", "The printed x is too small.", "typo", "statement", x < B, bad))
claim.refuted_by("No.", bad)


@claim.disproof
def _(proof):
    pass
