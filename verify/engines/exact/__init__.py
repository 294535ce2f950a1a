"""The reading on one instance, in rational arithmetic. No solver is imported here."""
