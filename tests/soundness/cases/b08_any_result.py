"""FALSE at n = 3 (f = 0). any_result assumes the lemma's conclusion without its hypotheses, and without a proof."""

from verify.notation import *

lemma = Claim("b08-lemma", "A good team", "If f(A) >= 1/2, the code returns a team worth 1/2.")
lemma.assume(rich=f(A) >= ratio(1, 2))
lemma.returns(T, A)
lemma.conclude(good=f(T) >= ratio(1, 2))


@lemma.proof
def _(proof):
    proof.conclude("All.", {T: A})


HALF = constant("half", "1/2", tighter="3/4")
claim = Claim("b08", "Large instances are rich", "With 3 or more agents, the lemma's team is worth 1/2.")
got = claim.result(T, of=lemma())
claim.assume(large=n >= 3)
claim.conclude(rich=f(T) >= HALF)
claim.control("3/4", {HALF: "3/4"})
claim.check(Search(4, relax=[], any_result=[got["good"]]))
