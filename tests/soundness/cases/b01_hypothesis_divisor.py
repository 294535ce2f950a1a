"""FALSE (x = -2, y = -1), or ill-formed. A search clears a hypothesis's denominator without owing its sign."""

from verify.notation import *

x, y = variable("x"), variable("y")
ONE = constant("one", 1, tighter=2)
claim = Claim("b01", "Multiply out", "If x/y >= 1 then x >= y.")
claim.assume(big=x / y >= 1)
claim.conclude(order=x >= ONE * y)
claim.control("twice", {ONE: 2}, example=Example(values={x: 1, y: 1}))
claim.check(Search(3))
