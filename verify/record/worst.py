"""What `python -m verify worst` found."""

from dataclasses import asdict, dataclass
from typing import Any

from verify.record.results import Exhibit

FORMAT = 1


@dataclass(frozen=True)
class WorstResult:
    """`ratio` is the value of `quantity` on the witness, and is None if no case met the hypotheses.

    `stored` is the ratio of the worst instance that the claim knows, from which the hunt does not start.
    """

    id: str
    quantity: str
    stored: str | None
    ratio: str | None = None
    bound: str | None = None
    witness: dict[str, Any] | None = None
    exhibit: Exhibit | None = None
    cases: int = 0
    detail: str = ""
    is_above: bool = False


def to_data(results: list[WorstResult]) -> dict[str, Any]:
    return {"format": FORMAT, "claims": list(map(asdict, results))}
