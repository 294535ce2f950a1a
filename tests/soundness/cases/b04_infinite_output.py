"""FALSE: p(S) can be infinite, and x is real. Search and fuzzing accept an infinite witness for a real output."""

from verify.notation import *

x = variable("x")
TOP = constant("top", 1, tighter="1/2")
claim = Claim("b04", "A real bound on payments", "Some real number bounds p(S), even when no contract motivates S.")
claim.exists(x, p(S))
claim.conclude(bound=p(S) <= x, range=f(S) <= TOP)
claim.control("half", {TOP: "1/2"})
claim.check(Search(3), Fuzz(draws.monotone(4)))
