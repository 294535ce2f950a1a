"""Claims on which Coq would check something other than what the claim says, or on which a name would clash."""

TEXT = """
x = variable("x")


def stated(id, conclusion, *outputs):
    claim = Claim(id, id, id)
    for output in outputs:
        claim.returns(*output)
    claim.conclude(it=conclusion)
    return claim


# False: it returns the empty team, and its proof is about another.
stated("other-output", f(T) >= f(S), (T, EMPTY)).proof(lambda proof: proof.conclude("S", {T: S}))

# True, with a printed proof about another team than the one it returns.
true = stated("true-of-its-output", f(T) >= f(S), (T, S))
true.refuted_by("No.", Example(Instance(Additive(["1/2"]), [0]), {S: [1]}))
true.printed_proof(lambda proof: proof.conclude("The wrong team.", {T: EMPTY}))

negative = stated("negative-divisor", 1 / x < 0)
negative.assume(sign=x < 0)
negative.refuted_by("No.", Example(None, {x: -1}))

# False at rate = 1/2: the variable and the constant share a name.
shadow = stated("shadow", variable("rate") < named("rate", ratio(1, 2)))
shadow.assume(at_most=variable("rate") <= named("kept", 1 - named("rate", ratio(1, 2))))
shadow.proof(lambda proof: proof.conclude())

# True. S is also the successor in Coq.
stated("two-outputs", (S | T) == R, (S, R), (T, EMPTY)).proof(lambda proof: proof.conclude("So.", {S: R, T: EMPTY}))
one = stated("one", f(T) >= f(A), (T, A))
one.proof(lambda proof: proof.conclude("All.", {T: A}))


@stated("obtains-S", f(T) >= f(A), (T, A)).proof
def _(proof):
    proof.obtain("Call.", S, one())
    proof.conclude("That.", {T: S})


@stated("loops-on-S", f(T) == 0, (T, EMPTY)).proof
def _(proof):
    with proof.loop("Drain.", {S: A, k: 0}, while_=S != EMPTY, invariant=(S <= A) & (k >= 0), decreasing=size(S)):
        proof.pick("Take one.", i, S)
        proof.repeat({S: S - i, k: k + 1}, by=[termwise(size(S - i) < size(S))])
    proof.conclude("Empty.", {T: S})


no_instance = stated("no-instance", size(T) == 0)
no_instance.exists(T, EMPTY)
no_instance.proof(lambda proof: proof.conclude("Empty.", {T: EMPTY}))
"""


def test_coq_checks_the_claim_itself_whatever_its_names(certify):
    done = certify(TEXT)
    assert done.kernel == {
        **dict.fromkeys(["other-output", "true-of-its-output", "negative-divisor", "shadow"], "none"),
        **dict.fromkeys(["two-outputs", "one", "obtains-S", "loops-on-S", "no-instance"], "proved"),
    }, done.detail
