"""The reading for one n: every real-valued instance of that size, with the code run on solver terms."""
