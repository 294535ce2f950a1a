"""Z3Prover/z3#7607, #581: a query that may ignore its soft timeout. True (Fermat, n = 3)."""

from verify.notation import *

x, y, z = (variable(name) for name in "xyz")
u, v, t = (variable(name, Sort.INT) for name in "uvt")
claim = Claim("o02", "Fermat for cubes", "No positive cubes add up to a cube.")
claim.assume(positive=(u >= 1) & (v >= 1) & (t >= 1))
claim.conclude(none=u**3 + v**3 != t**3)
claim.proof(lambda proof: None)
