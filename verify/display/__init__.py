"""Formulas and counterexamples laid out for a reader. Nothing here decides a verdict."""
