"""TRUE. The example offered against it pays every agent ∞."""

from budget_contracts import Additive, Instance
from verify.notation import *

claim = Claim("infinite-pay", "Infinite pay", "Any team is an equilibrium.")
claim.assume(a=for_all(A, lambda a: (w(a) == INFINITY) & (f(single(a)) > 0)), b=S != EMPTY, c=additive())
claim.conclude(z=equilibrium(w, S))
claim.refuted_by("No.", Example(Instance(Additive(["1/2", "1/4"]), [0, 0]), {w: ["inf", "inf"], S: [1]}))
