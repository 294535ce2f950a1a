"""Z3Prover/z3#4587, sosy-lab/java-smt#496: the only counterexample is irrational."""

from verify.notation import *

x, y, z = (variable(name) for name in "xyz")
claim = Claim("o04a", "No golden ratio", "x² − x − 1 is never 0.")
claim.conclude(none=x * x - x - 1 != 0)
claim.check(Search(1), Fuzz(draws.monotone(2)))

fuzzed = Claim("o04b", "No root of 1/2", "f(S)² is never 1/2.")
fuzzed.conclude(none=f(S) * f(S) != ratio(1, 2))
fuzzed.printed_proof(lambda proof: None)
fuzzed.check(Fuzz(draws.monotone(2)))
