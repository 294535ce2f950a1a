"""Python that is natural but has no meaning here names the word to use instead."""

import math

import pytest

import verify.notation
from verify.language.terms import ClaimError

HINTS = {
    "sum(c(i) for i in S)": "total(S, lambda i:",
    "max(c(i) for i in S)": "maximum",
    "len(S)": "size(S)",
    "i in S": "member(i, S)",
    "max(f(S), f(T))": "largest(a, b)",
    "min(B, 1)": "smallest(a, b)",
    "0 <= B <= 1": "chain(a, b, c)",
    "S - {i}": "S - i",
    "{i} | S": "single(i)",
    "f({i})": "single(i)",
    "Max(g, 1)": "write profit",
    "optimum(f, 1)": "write reward",
    "Claim('a', 'b', 'c').assume(it=xos)": "write xos()",
    "xos & (B > 0)": "write xos()",
    "implies(submodular, B > 0)": "write submodular()",
    "ask(B > 0, given=[additive])": "write additive()",
    "p <= 1 + B": "write p(…)",
    "Claim('a', 'b', 'c').conclude(B > 0)": "claim.conclude(main=",
    "Claim('a', 'b', 'c').assume(B > 0)": "claim.assume(cheap=",
    "Proof(Claim('a', 'b', 'c'), 'ours').conclude(TRUE)": "already knows the claim's conclusion",
    "Proof(Claim('a', 'b', 'c'), 'ours').conclude('So.', TRUE)": "already knows the conclusion",
    "total(S, c(i))": "write lambda i:",
    "for_all(S, c(i) <= 1)": "write lambda i:",
    "f(S) <= 1 & p(S) <= 1": "in parentheses",
    "f(i)": "single(i)",
    "c(1)": "agent(1)",
    "T < S": "proper subteam",
    "largest([B, b])": "largest(a, b)",
    "Max(profit)": "takes 2 arguments, and was given 1",
    "ask('B > 0')": "no quotation marks",
    "ask(lambda S: f(S) <= 1)": "write the formula itself",
    "ask(1 < 2)": "write TRUE or FALSE",
    "ask(cite('lemma-3.2'))": "cite it as a reason",
    "B ** 0.5": "sqrt(x)",
    "B * 0.5": "ratio(1, 2)",
    "math.sqrt(B)": "from verify.notation",
}


@pytest.mark.parametrize("code", HINTS)
def test_the_hint(code):
    with pytest.raises(ClaimError) as caught:
        eval(code, {**vars(verify.notation), "math": math})
    assert HINTS[code] in str(caught.value)


def test_code_that_probes_for_a_collection_still_gets_a_type_error():
    with pytest.raises(TypeError):
        iter(verify.notation.S)
