"""The records that a run leaves, and how they are written and read back."""
