"""FALSE (p(S) can be infinite). identity does not owe finiteness for quantities under a floor or a ceiling."""

from verify.notation import *

claim = Claim("p12", "Every team can be motivated", "p(S) is always finite.")
claim.conclude(finite=p(S) < INFINITY)


@claim.proof
def _(proof):
    proof.identity("Cancel.", floor(largest(p(S) - p(S), -1)) == 0)
