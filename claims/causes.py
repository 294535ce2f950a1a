"""What causes each finding, so that one slip in the paper is counted once. The natures are model-labelled.

An `error` makes a main algorithm or constant false. A `gap` leaves a proof incomplete. An `edge-case` fails only for
degenerate inputs. A `misprint` is a slip of notation or wording whose intended reading is clear. A `convention` is an
assumption that the paper leaves unsaid. A proof that cites a false statement follows from that statement's cause.
"""

from verify.record.causes import Cause

_REPAIRED = (
    Cause("algorithm-1#false", "error", "Algorithm 1", consequences={"algorithm-1#count": "error"}),
    Cause(
        "lemma-4.6#quarter",
        "error",
        "Lemma 4.6, proof",
        consequences={
            "lemma-4.6#false": "error",
            "lemma-4.6#constant": "error",
            "lemma-4.7#quarter": "gap",
            "lemma-4.7#constant": "gap",
        },
    ),
    Cause("lemma-3.4#not-submodular", "gap", "Lemma 3.4, proof", consequences={"lemma-3.4#shares": "gap"}),
    Cause("lemma-5.6#idle-agents", "gap", "Lemma 5.6, proof"),
    Cause("lemma-5.6#singletons", "gap", "Lemma 5.6, proof"),
)

_GAPS = (
    Cause("welfare-is-best#sandwich", "gap", "Section 3.3", "Show profit ≤ welfare, from c(S) ≤ p(S)·f(S)."),
    Cause(
        "lemma-4.6#feasible-single",
        "gap",
        "Lemmas 4.6 and A.1, proofs",
        "The best agent may be over budget. In Lemmas 3.12 and A.3, maximise over p({i}) ≤ B, with 0 for none.",
        {"lemma-a.1#feasible-single": "gap"},
    ),
    Cause(
        "lemma-5.5#welfare",
        "gap",
        "Lemmas 3.2, 3.9 and 5.5",
        "Ask only for subadditivity on disjoint teams. Welfare has no more.",
        {"welfare-is-best#overlap": "gap", "theorem-5.3#welfare": "gap"},
    ),
    Cause("theorem-5.2#additive", "gap", "Lemma C.2", "State it for additive f, which Theorem 5.2 needs."),
)

_EDGE_CASES = (
    Cause(
        "theorem-5.9#equal-budgets",
        "edge-case",
        "Theorems 5.3 and 5.9, Conjecture 5.10",
        "Require b < B. Theorem 5.3 does hold at b = B, but its lemmas do not cover that.",
        {"conjecture-5.10#equal-budgets": "edge-case", "theorem-5.3#equal-budgets": "edge-case"},
    ),
    Cause(
        "theorem-5.9#one-agent",
        "edge-case",
        "Theorem 5.9, Conjecture 5.10",
        "Require n ≥ 2.",
        {"conjecture-5.10#one-agent": "edge-case", "theorem-5.9#two-agents": "edge-case"},
    ),
    Cause("lemma-5.8#empty-team", "edge-case", "Lemma 5.8, proof", "Define f(∅) = 0."),
    Cause("lemma-5.8#above-one", "edge-case", "Lemma 5.8, proof", "Take n ≥ 16, or f exceeds 1."),
    Cause(
        "proposition-b.2#nothing-to-guess", "edge-case", "Proposition B.2", "Guess only positive values, and try ∅ too."
    ),
    Cause("lemma-c.3#singletons", "edge-case", "Lemma C.3, proof", "Build the instance with min(ε, 2b) for ε."),
    Cause("lemma-c.4#singletons", "edge-case", "Lemma C.4, proof", "Build the instance with min(ε, b) for ε."),
)

_MISPRINTS = (
    Cause("lemma-3.2#queries", "misprint", "Lemma 3.2", "Allow queries to ψ too."),
    Cause("algorithm-1#bag-index", "misprint", "Lemma 3.2, proof", "In f_W, W should be W_r."),
    Cause("lemma-3.3#subset", "misprint", "Lemma 3.3", "U ⊆ A should be U ⊆ T."),
    Cause("algorithm-2#strict", "misprint", "Lemma 3.3, proof", "The > should be ≥."),
    Cause("algorithm-2#equality", "misprint", "Lemma 3.3, proof", "So should the next =."),
    Cause("lemma-3.12#equality", "misprint", "Lemma 3.12, proof", "The = after f(S*) should be ≤."),
    Cause(
        "lemma-3.12#property",
        "misprint",
        "Lemmas 3.12 and A.3, proofs",
        "φ(S* ∩ L) should be f(S* ∩ L), by property (ii).",
        {"lemma-a.3#property": "misprint"},
    ),
    Cause("proposition-3.13#no-equilibrium", "misprint", "Proposition 3.13, proof", "NE = ∅ should be NE = {∅}."),
    Cause(
        "lemma-4.6#star", "misprint", "Lemmas 4.6 and A.1, proofs", "S* should be S.", {"lemma-a.1#star": "misprint"}
    ),
    Cause(
        "lemma-4.6#equality",
        "misprint",
        "Lemmas 4.6 and A.1, proofs",
        "The last = in the bound on φ(S′) should be ≥.",
        {"lemma-a.1#equality": "misprint"},
    ),
    Cause(
        "lemma-4.7#star",
        "misprint",
        "Lemmas 4.7 and A.2, proofs",
        "In the bound on p(T), p(S) should be p(S*).",
        {"lemma-a.2#star": "misprint"},
    ),
    Cause("figure-1#caption", "misprint", "Figure 1(b)", "The price is 4, not 1/4."),
    Cause(
        "remark-5.4#worst-case",
        "misprint",
        "Remark 5.4",
        "Say that for n ≥ M − 1 no method guarantees more than 1/(M − 1). For one S, another may do better.",
    ),
    Cause("lemma-5.5#factor", "misprint", "Lemma 5.5, proof", "Both 1/n in the first chain should be n."),
    Cause("lemma-5.8#last-bound", "misprint", "Lemma 5.8, proof", "(1/√n)/n should be √n/n."),
    Cause("lemma-5.11#attained", "misprint", "Lemma 5.11, proof", "The first f(S_B) should be g(S_B)."),
    Cause(
        "lemma-a.1#false",
        "misprint",
        "Lemma A.1",
        "The candidate S should be S′.",
        {"lemma-a.1#other-team": "misprint"},
    ),
    Cause("remark-b.1#any-objective", "misprint", "Appendix B", "Say “can be NP-hard”: |S| is additive, and easy."),
    Cause("proposition-b.2#row", "misprint", "Proposition B.2, proof", "The sum over S should be over T(k)."),
    Cause("lemma-c.1#double", "misprint", "Lemma C.1, proof", "Drop the 2 that starts the chain of inequalities."),
    Cause("lemma-c.1#factor", "misprint", "Lemma C.1, proof", "In its second line, put 2n before max φ({i})."),
    Cause("lemma-c.1#objective", "misprint", "Lemma C.1, proof", "Quote Lemma 3.4 with f, not φ."),
    Cause(
        "lemma-c.2#half", "misprint", "Lemma C.2, proof", "In the last display, put 1/2 before the price for reward."
    ),
    Cause("lemma-c.4#minimized", "misprint", "Lemma C.4", "“Minimized” should be “maximized”."),
    Cause("lemma-c.4#factor", "misprint", "Lemma C.4, proof", "The factor 1/b should be b."),
    Cause("figure-2#two-scales", "misprint", "Figure 2(a)", "Say that it draws ε = 1/6, and labels the limit ε → 0."),
    Cause("figure-2#green-end", "misprint", "Figure 2(a)", "The height 0.27 should be 0.275."),
    Cause("figure-2#caption", "misprint", "Figure 2(b)", "0.44/0.27 should be (1/2)/(5/18)."),
)

_CONVENTIONS = (
    Cause(
        "payment-formula#monotone",
        "convention",
        "Section 2",
        "Assume that f is monotone, with f(∅) = 0.",
        {"observation-3.6#monotone": "convention", "observation-3.6#empty-team": "convention"},
    ),
    Cause(
        "lemma-3.10#negative",
        "convention",
        "Definition 2.1",
        "Allow negative values, as profit has. Lemmas 3.12 and A.3 then need the maximum over p({i}) ≤ B.",
        {
            "lemma-3.12#false": "edge-case",
            "lemma-3.12#negative-single": "edge-case",
            "lemma-a.3#false": "edge-case",
            "lemma-a.3#negative-single": "edge-case",
        },
    ),
    Cause("algorithm-2#zero-marginal", "convention", "Algorithm 2", "Minimise over the agents with f_S(i) > 0."),
    Cause("lemma-3.10#all-instances", "convention", "Definition 3.8", "Ask for (i) and (ii) on subadditive instances."),
    Cause(
        "lemma-4.6#light-team",
        "convention",
        "Lemmas 4.6 and A.1",
        "Take S ⊆ L.",
        {"lemma-a.1#light-team": "convention"},
    ),
    Cause("lemma-5.5#range", "convention", "Lemma 5.5, proof", "Let ψ in Lemma 3.2 take any real values."),
    Cause(
        "proposition-b.2#unreached-rows", "convention", "Proposition B.2", "Leave out the rows that no team reaches."
    ),
)

CAUSES = (*_REPAIRED, *_GAPS, *_EDGE_CASES, *_MISPRINTS, *_CONVENTIONS)
