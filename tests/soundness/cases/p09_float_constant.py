"""FALSE as written (0.1 * 10 > 1). constant() accepts a float and keeps its binary value."""

from verify.notation import *

TENTH = constant("tenth", 0.1, tighter=0.05)
claim = Claim("p09", "Ten tenths exceed one", "10 * 0.1 > 1.")
claim.conclude(more=10 * TENTH > 1)


@claim.proof
def _(proof):
    pass
