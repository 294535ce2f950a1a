"""Reads a paper's LaTeX source as data: its numbered statements, their proofs, and hashes of both."""
