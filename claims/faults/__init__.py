"""What `audit` breaks in the library, and why some of those breaks fail no claim."""

from claims.faults.planted import PLANTED
from claims.faults.survivors import SURVIVORS
from verify.audit.faults import Faults, Target

TARGETS = (
    Target("instance"),
    Target("equilibria"),
    Target("rewards", one_in=3),
    Target("typed", one_in=3),
    Target("downsizing"),
    Target("bags"),
    Target("reductions"),
    Target("equivalence"),
    Target("prices", one_in=3),
    Target("grid_core", one_in=3),
    Target("peeling", one_in=2),
    Target("solver.plain_fptas", one_in=3),
    Target("frugality.price", one_in=2),
    Target("frugality.profit_price", one_in=3),
    Target("frugality.reward_instances", one_in=3),
    Target("frugality.profit_instances", one_in=3),
    Target("frugality.xos_instances", one_in=6),
)

FAULTS = Faults(PLANTED, TARGETS, SURVIVORS)
