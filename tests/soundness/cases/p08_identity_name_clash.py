"""FALSE (x = x'). Two terms that print alike make the sympy symbol x', which collides with the user's x'."""

from verify.notation import *

whole, x, x1 = variable("x", Sort.INT), variable("x"), variable("x'")
claim = Claim("p08", "Any two reals are equal", "x = x'.")
claim.conclude(equal=x + whole == x1 + whole)


@claim.proof
def _(proof):
    proof.identity("By algebra.", whole + x == whole + x1)
