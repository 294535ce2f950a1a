"""Translates claims and their proofs into Coq, whose kernel then checks them. `docs/coq.md` describes it."""
