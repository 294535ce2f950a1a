"""FALSE (f({1}) < f(A) is possible). A sort key that depends on the numbering removes instances."""

from verify.notation import *

ONE = constant("one", 1, tighter="1/2")
claim = Claim("b09", "One agent does it all", "Some single agent earns f(A).")
claim.conclude(alone=for_some(A, lambda a: f(A) <= ONE * f(single(a))))
claim.control("half", {ONE: "1/2"})
claim.check(Search(3, order=lambda a: f(those(A, lambda e: index(e) <= index(a)))))
