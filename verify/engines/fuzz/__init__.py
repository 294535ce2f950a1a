"""Generated instances for the exact reading."""
