"""Beyond the paper: one potential, and the constants that it improves."""
