"""angr/claripy#577: numerals past Python's 4300 digits."""

from verify.notation import *

x, y, z = (variable(name) for name in "xyz")
claim = Claim("o07a", "Huge", "x + 10^5000 > x.")
claim.conclude(more=x + 10**5000 > x)
claim.proof(lambda proof: None)

big = Claim("o07b", "Large counterexample", "Every real is below 10^2000.")
big.conclude(less=x < 10**2000)
big.check(Search(1))

fine = Claim("o07c", "Large", "x + 10^-2000 > x.")
fine.conclude(more=x + ratio(1, 10**2000) > x)
fine.proof(lambda proof: None)
