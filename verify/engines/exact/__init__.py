"""The reading on one instance, in rational arithmetic. No solver is imported here."""

from verify.engines.exact.world import World

__all__ = ["World"]
