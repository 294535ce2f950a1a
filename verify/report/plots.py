"""A figure's panel as SVG that takes its colours from the page."""

import io
import re
from itertools import cycle, pairwise
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from verify.record.overview import Panel, Series

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Matplotlib cannot write CSS variables, so each is drawn as a colour of its own and replaced afterwards.
_STAND_INS = {name: f"#0a0b{at:02x}" for at, name in enumerate(("ink", "soft", "line", "card", "bad", "link", "good"))}
_LOOKS = (("bad", "solid"), ("link", (0, (4, 1.5))), ("good", (0, (1, 1))))


def _draw(axes: "Axes", series: Series, colour: str, dashes: Any) -> None:
    label: str | None = series.label
    for piece in series.pieces:
        stepped = [[(x, y), (end, y)] for (x, y), (end, _) in pairwise(piece)]
        for line in stepped if series.shape == "steps" else [piece]:
            width = 1 if series.shape == "guide" else 2
            axes.plot(*zip(*line, strict=True), color=colour, linestyle=dashes, linewidth=width, label=label)
            label = None
        if series.shape == "steps":
            starts = [point for at, point in enumerate(piece) if at == 0 or point[1] != piece[at - 1][1]]
            axes.plot(*zip(*starts, strict=True), "o", color=colour, markersize=3.5, clip_on=False)


def plot(panel: Panel) -> Markup:
    import matplotlib
    from matplotlib.figure import Figure

    ink, line = _STAND_INS["ink"], _STAND_INS["line"]
    settings: Any = {"svg.fonttype": "none", "svg.hashsalt": panel.title, "text.parse_math": False, "font.size": 9}
    settings |= {
        "text.color": ink,
        "axes.labelcolor": ink,
        "axes.edgecolor": ink,
        "xtick.color": ink,
        "ytick.color": ink,
    }
    with matplotlib.rc_context(matplotlib.rcParamsDefault), matplotlib.rc_context(settings):
        figure = Figure(figsize=(4.8, 4.4))
        axes, looks = figure.add_axes((0.11, 0.1, 0.86, 0.73)), cycle(_LOOKS)
        for series in panel.series:
            tone, dashes = ("soft", (0, (6, 2, 1, 2))) if series.shape == "guide" else next(looks)
            _draw(axes, series, _STAND_INS[tone], dashes)
        axes.set_xticks(list(panel.x_ticks), list(panel.x_ticks.values()))
        axes.set_yticks(list(panel.y_ticks), list(panel.y_ticks.values()))
        axes.set(xlim=(0, 1.01), ylim=(0, 1.03), xlabel=panel.across)
        axes.grid(color=line, linewidth=0.5)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), frameon=False, borderaxespad=0.2, labelspacing=0.25)
        drawn = io.StringIO()
        figure.savefig(drawn, format="svg", transparent=True)
    box, body = re.findall(r'viewBox="([^"]*)"[^>]*>(.*)</svg>', drawn.getvalue(), re.DOTALL)[0]
    body = re.sub(r'<metadata>.*?</metadata>|<style.*?</style>|(?<=<g) id="[^"]*"', "", body, flags=re.DOTALL)
    for name, colour in _STAND_INS.items():
        body = body.replace(colour, f"var(--{name})")
    return Markup('<svg viewBox="{}" role="img" aria-label="{}">{}</svg>').format(box, panel.title, Markup(body))
