"""The reading as sympy expressions."""
