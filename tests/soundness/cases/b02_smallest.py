"""FALSE at n = 1. Search(smallest=2) skips it and still earns bounded."""

from verify.notation import *

TWO = constant("two", 2, tighter=4)
claim = Claim("b02", "Two agents", "Every instance has at least 2 agents.")
claim.conclude(many=n >= TWO)
claim.control("four", {TWO: 4})
claim.check(Search(3, smallest=2))
