"""The cases that the upper bounds on the price are searched and fuzzed with."""

from budget_contracts import XOS, Instance
from claims.frugality.definitions import dearest_agent
from verify.notation import B, b, draws


def ceilings(count: int) -> range:
    """From n + 2 on, the ceiling no longer matters, and the search takes all those values as one case."""
    return range(2, count + 2)


OVERLAPPING_COSTS = Instance(XOS([["1/2", 0, "1/4", "1/4"], [0, "1/2", "1/4", "1/4"]]), ["3/8", "3/8", 0, 0])

DRAWN = {b: draws.between(dearest_agent, 1, strict=True), B: draws.between(b, 1)}
