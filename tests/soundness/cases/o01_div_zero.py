"""Z3Prover/z3#7325, #6524: a divisor that may be 0."""

from verify.notation import *

x, y, z = (variable(name) for name in "xyz")
claim = Claim("o01a", "Quotient", "If x/(y - 1) = 4 then x = 4(y - 1).")
claim.assume(q=x / (y - 1) == 4)
claim.conclude(m=x == 4 * (y - 1))
claim.proof(lambda proof: None)

own = Claim("o01b", "Self quotient", "x/x = 1, undefined at 0.")
own.conclude(one=x / x == 1)
own.check(Search(1))

neg = Claim("o01c", "Negative divisor", "If y < 0 then (x/y)·y = x. True in ordinary mathematics.")
neg.assume(negative=y < 0)
neg.conclude(back=x / y * y == x)
neg.printed_proof(lambda proof: None)
