"""index.html: one file with its styles, script, formulas, figures and witnesses inside."""

import base64
import hashlib
import json
import re
import shlex
from collections.abc import Callable, Iterable
from decimal import Context
from fractions import Fraction
from importlib.resources import files

from markupsafe import Markup

from verify.paper.beside import Beside
from verify.paper.html import html
from verify.record.overview import Drawing, Overview, Panel
from verify.record.results import ClaimResult, Finding, Formula, Run
from verify.report import graph, typesetting
from verify.report.plots import plot
from verify.report.reading import Reading, printed_citations
from verify.report.templating import environment
from verify.run.ahead import ahead

_NODE_LETTERS = 25
_EXACT_LETTERS = 5
_FOUR_DIGITS = Context(prec=4)


def _asset(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")


def _download(finding: Finding) -> str:
    content = json.dumps(finding.witness, ensure_ascii=True, default=str) + "\n"
    return "data:application/json;base64," + base64.b64encode(content.encode()).decode()


def _file_name(finding: Finding) -> str:
    return re.sub(r"[^A-Za-z0-9.]+", "-", finding.id).strip("-.") + ".json"


def _decimal(written: str) -> str:
    """A rounded value to go beside a fraction that is hard to size up, and otherwise nothing."""
    if len(written) <= _EXACT_LETTERS or not re.fullmatch(r"[−-]?\d{1,200}/[1-9]\d{0,200}", written):
        return ""
    value = Fraction(written.replace("−", "-"))
    return f"{_FOUR_DIGITS.divide(value.numerator, value.denominator):f}".replace("-", "−")


def _shortened(name: str) -> str:
    """Both ends are kept, since a repair differs from its statement only at the end."""
    return name if len(name) <= _NODE_LETTERS else f"{name[: _NODE_LETTERS - 13]}…{name[-12:]}"


def _new_meanings(formulas: Iterable[Formula | None], explained: set[str]) -> list[Formula]:
    """The entries that have not been shown yet. They are added to `explained`."""
    found = {entry.text: entry for formula in formulas if formula for entry in formula.where}
    new = [entry for text, entry in found.items() if text not in explained]
    explained.update(found)
    return new


def _command(claim: ClaimResult, *words: str) -> str:
    """A reader's own claim is found only if its file is named."""
    shipped = not claim.source or claim.source.startswith(("claims/", "verify/"))
    return shlex.join(["python", "-m", "verify", *words, *[claim.file or claim.source] * (not shipped)])


def page(run: Run, about: Overview, source: Beside | None = None) -> str:
    reading = Reading(run, about, source)
    drawings = [drawing for drawing in about.drawings() if run.whole or drawing.claim in reading.claims]
    panels = {id(panel): panel for drawing in drawings for panel in drawing.panels}

    def drawn(which: int) -> Markup:
        return plot(panels[which])

    with ahead([(drawn, which) for which in panels]) as ask:
        return _filled(run, reading, source, drawings, lambda panel: ask(drawn, id(panel)))


def _filled(
    run: Run, reading: Reading, source: Beside | None, drawings: list[Drawing], plotted: Callable[[Panel], Markup]
) -> str:
    script = _asset("page.js")
    templates = environment(reading, html=True)
    templates.filters |= {
        "typeset": typesetting.typeset,
        "letters": typesetting.letters,
        "prose": typesetting.References(reading.claims).linked,
        "anchor": typesetting.anchor,
        "href": typesetting.href,
        "download": _download,
        "file_name": _file_name,
        "decimal": _decimal,
        "shortened": _shortened,
        "command": _command,
        "plot": plotted,
        "authors_text": lambda passage: source and html(passage, source.paper),
    }
    templates.globals |= {"new_meanings": _new_meanings, "set": set, "printed_citations": printed_citations}
    templates.globals["run_options"] = [f"--{run.effort}"] * (run.effort != "default") + [
        "--seed",
        str(run.seed),
    ] * bool(run.seed)
    return templates.get_template("page.html.jinja").render(
        style=Markup(_asset("page.css") + (_asset("source.css") if source else "")),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        paper_graph=graph.lay_out(reading.argued_from),
        whole_graph=graph.lay_out({claim.id: claim.cites for claim in run.claims}),
        node_size=(graph.WIDTH, graph.HEIGHT),
        drawings=drawings,
    )
