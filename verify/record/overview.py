"""What the claims package tells the report about its paper. None of it is a verdict."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from verify.record.causes import Cause

Point = tuple[float, float]


@dataclass(frozen=True)
class Headline:
    """A claim to show on the first screen, and what it says in a few words. `name` replaces an unnumbered id.

    If those words also rest on other claims, it `needs` them, and is shown as proved only if they are.
    """

    claim: str
    gist: str
    name: str = ""
    needs: Sequence[str] = ()


@dataclass(frozen=True)
class Mend:
    """A repair that the paper really needs, as the errata put it. It answers `causes`, and `claims` prove it."""

    title: str
    gist: str
    causes: Sequence[str]
    claims: Sequence[str]
    wrong: str
    replacement: str
    proof: str


@dataclass(frozen=True)
class Constant:
    """A row of the table of constants. The first closed form of `claim` follows its printed proof."""

    claim: str
    proved_by: str
    proviso: str = ""


@dataclass(frozen=True)
class Series:
    """A `steps` line holds each value from its point until the next point. `pieces` are drawn apart."""

    label: str
    pieces: Sequence[Sequence[Point]]
    shape: Literal["curve", "steps", "guide"] = "curve"


@dataclass(frozen=True)
class Panel:
    title: str
    caption: str
    across: str
    series: Sequence[Series]
    x_ticks: Mapping[float, str]
    y_ticks: Mapping[float, str]


@dataclass(frozen=True)
class Drawing:
    """A figure of the paper. `rests_on` are the claims whose verdicts say how far its curves are established."""

    claim: str
    panels: Sequence[Panel]
    rests_on: Sequence[str] = ()


@dataclass(frozen=True)
class Overview:
    """`main` are the paper's main theorems, and `beyond` are results of ours that it does not have.

    `proof_homes` names, for a claim whose printed proof stands under another statement, that statement.
    """

    main: Sequence[Headline] = ()
    beyond: Sequence[Headline] = ()
    mends: Sequence[Mend] = ()
    constants: Sequence[Constant] = ()
    causes: Sequence[Cause] = ()
    notation: str = ""
    conventions: Sequence[str] = ()
    proof_homes: Mapping[str, str] = field(default_factory=dict)
    elsewhere: Mapping[str, str] = field(default_factory=dict)
    drawings: Callable[[], Sequence[Drawing]] = tuple
