"""What the paper says: one module for each statement. All transcriptions are model-written."""

PAPER = {
    "title": "Budget-Feasible Contracts",
    "authors": "Michal Feldman, Yoav Gal-Tzur, Tomasz Ponitka and Maya Schlesinger",
    "venue": "EC'25",
    "arxiv": "2504.01773",
    "version": "v2",
}

PROOF_HOMES = {"algorithm-1": "lemma-3.2", "algorithm-2": "lemma-3.3"}
"""The paper analyses each algorithm in the proof of a lemma."""

ELSEWHERE = {
    "Theorem 1": "restates corollary-4.3.",
    "Theorem 2": "restates theorem-4.1.",
    "Theorem 3": "restates theorem-5.2, except that it also allows b = B, where the price is 1.",
    "Table 1": "collects remark-b.1, proposition-b.2 and corollary-4.3.",
    "Remarks 3.1 and 4.5": "compare with or point to other results, and are not checked.",
    "The transfer of hardness": "(after Corollary 4.3) is not checked: it rests on a lower bound from another paper.",
    "The equivalence for light agents": "(Section 1.2) is a special case of theorem-4.1. See also budget-scaling.",
    "That linear contracts lose nothing": "(Section 2) is cited from another paper, and is not checked.",
    "That demand queries simulate value queries": "(Section 2) is cited, and is not checked. No claim relies on it.",
    "The footnote on multiple outcomes": "(Section 2) is not checked: the model here has two outcomes.",
}
"""The parts of the paper that have no claim of their own."""
