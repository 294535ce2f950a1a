"""From claims to jobs, from jobs to evidence, and from evidence to verdicts."""
