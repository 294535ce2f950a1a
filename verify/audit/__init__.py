"""Checks the checker, with false statements and a broken library. `docs/audit.md` describes it."""
