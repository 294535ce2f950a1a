"""What both z3 readings share: SMT-LIB text, arithmetic with ±∞, and the solver."""
