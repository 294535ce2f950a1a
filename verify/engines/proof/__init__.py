"""The reading for every n: each step of a proof as one entailment."""
