"""FALSE for the result T = S. The code of the cited claim gives T = ∅, for which it holds."""

from verify.notation import *

some = Claim("some-sub", "t", "true")
some.exists(T, EMPTY)
some.conclude(sub=T <= S)


@some.proof
def _(proof):
    proof.conclude("S itself", {T: S})


c2 = Claim("any-result", "t", "FALSE for the result T = S")
c2.result(T, of=some(S=S))
K = constant("k", 0, tighter=-1)
c2.conclude(z=f(T) <= K * f(S))
c2.control("neg", {K: -1})
c2.check(Search(2))
