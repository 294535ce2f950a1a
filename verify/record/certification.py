"""What `certify` found. Its JSON form is the same data."""

from dataclasses import asdict, dataclass, field
from typing import Any

from verify.record.results import Difference, Kernel

FORMAT = 1


@dataclass(frozen=True)
class Certified:
    """`detail` says why `kernel` is not more. `statement` is a fingerprint of the statement that Coq checked."""

    id: str
    kernel: Kernel
    detail: str = ""
    statement: str = ""


@dataclass(frozen=True)
class Certification:
    """Of the `files` that were compiled, some were `reused` from an earlier run. No `differences` means a pass."""

    coq: str
    axioms: list[str]
    claims: list[Certified]
    files: int
    reused: int
    differences: list[Difference] = field(default_factory=list)

    def to_data(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self)}
