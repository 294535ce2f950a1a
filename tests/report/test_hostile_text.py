"""Text from claims and instances stays text, in the page and in the errata."""

from dataclasses import fields, is_dataclass, replace

import pytest
from markdown_it import MarkdownIt

from verify import report
from verify.record.results import Formula
from verify.report.typesetting import typeset

HOSTILE = (
    "\"'></title></svg></script><img src=x onerror=alert(1)><script>alert(1)</script>{{7*7}} &lt;"
    " [link](javascript:alert(1)) ![](x) **b** _i_ ``c` | \\\n\n# heading\n\x1b[31m\ud800"
)
CLOSED_WORDS = {"statement", "printed_proof", "outcome", "mended_outcome", "engine", "kind", "quantifier", "effort"}
CLOSED_WORDS |= {"nature", "kernel", "running_time"}


def poisoned(value):
    if is_dataclass(value):
        open_fields = (field.name for field in fields(value) if field.name not in CLOSED_WORDS)
        return replace(value, **{name: poisoned(getattr(value, name)) for name in open_fields})
    if isinstance(value, list | tuple):
        return type(value)(map(poisoned, value))
    if isinstance(value, dict):
        return {key: poisoned(part) for key, part in value.items()}
    return value + HOSTILE if isinstance(value, str) else value


@pytest.fixture(scope="module")
def folder(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    claims = [claim for claim in sample.claims if claim.id in ("algorithm-1", "algorithm-2", "lemma-3.2")]
    report.write(poisoned(replace(sample, claims=claims)), folder)
    return folder


def test_the_page_shows_it_and_runs_none_of_it(visit, folder):
    page = visit(folder=folder)
    assert page.locator("img, [onerror], [href^=javascript]").count() == 0
    assert page.locator("script").count() == 1
    assert "<script>alert(1)</script>{{7*7}} &lt;" in page.inner_text("h1")
    page.locator(".graph:visible .node").first.click()
    page.locator("#graph-selection a").first.click()
    page.locator(".claim[open] .says").wait_for(state="visible")
    assert page.locator("img").count() == 0


def test_the_errata_gain_no_markup(folder):
    text = (folder / "errata.md").read_text(encoding="utf-8")
    blocks = MarkdownIt().enable("table").parse(text)
    tokens = [*blocks, *(child for block in blocks for child in block.children or ())]
    assert not {token.type for token in tokens} & {"html_inline", "html_block", "link_open", "image"}
    assert [token.tag for token in tokens if token.type == "heading_open"].count("h1") == 1
    assert not {"b", "i"} & {token.content for token in tokens}
    assert "\x1b" not in text


@pytest.mark.parametrize(
    "latex",
    [r"\text{<img src=x>}", r"\href{javascript:alert(1)}{x}", r"\style{color:red}{x}", r"\text{&#x3c;b>}", "x^^{", "}"],
)
def test_latex_adds_no_markup(latex):
    html = typeset(Formula("", "<b>", latex))
    assert not any(part in html for part in ("<img", "<b>", "href", "style"))
