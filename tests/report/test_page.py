"""The page in a browser, used as a reader would use it."""

import json

import pytest

from verify.cli import main

PHONE = {"viewport": {"width": 360, "height": 700}}
UNFOLD = "() => document.querySelectorAll('details').forEach(part => part.open = true)"
CONTRAST = """(selector) => {
    const light = (colour) => colour.match(/[\\d.]+/g).slice(0, 3).map(part => ((part / 255 + .055) / 1.055) ** 2.4)
        .reduce((sum, part, at) => sum + part * [.2126, .7152, .0722][at], .05);
    const behind = (at) => getComputedStyle(at).backgroundColor.startsWith("rgba") ? behind(at.parentElement) : at;
    return Math.min(...[...document.querySelectorAll(selector)].map(part => {
        const ratio = light(getComputedStyle(part).color) / light(getComputedStyle(behind(part)).backgroundColor);
        return Math.max(ratio, 1 / ratio);
    }));
}"""


def element(page, id):
    return page.locator(f'[id="{id}"]')


def ids(page, selector):
    return set(page.locator(selector).evaluate_all("parts => parts.map(part => part.dataset.id)"))


def test_the_first_screen_names_what_is_false_and_what_has_gaps(visit):
    page = visit(viewport={"width": 1280, "height": 800})
    assert page.locator("#part-false a").all_inner_texts() == ["Algorithm 1", "Lemma 4.6"]
    assert page.locator("#part-gaps a").all_inner_texts() == ["Lemma 3.2", "Lemma 3.4"]
    assert page.locator("#part-sound a").all_inner_texts() == ["Algorithm 2"]
    assert "language model transcribed" in page.inner_text("#part-summary")
    box = page.locator("#part-summary").bounding_box()
    assert box["y"] + box["height"] < 800
    assert not page.locator("#part-misprint li").first.is_visible()


def test_every_link_leads_to_exactly_one_place(visit):
    page = visit()
    targets = page.evaluate("[...document.querySelectorAll('[id]')].map(part => '#' + part.id)")
    links = page.evaluate("[...document.querySelectorAll('a:not([download])')].map(a => a.getAttribute('href'))")
    assert len(targets) == len(set(targets))
    assert set(links) <= set(targets)


def test_a_claims_link_opens_its_statement_steps_evidence_and_command(visit):
    page = visit("#lemma-3.4")
    card = element(page, "lemma-3.4")
    assert card.locator(".formal mfrac").first.is_visible()
    assert card.locator(".step.flawed .number").all_inner_texts() == ["1", "2"]
    card.locator("summary", has_text="Evidence").click()
    text = " ".join(card.inner_text().split())
    for expected in ("up to 4", "40 3.11 against 8", "could not have failed", "python -m verify show lemma-3.4"):
        assert expected in text
    assert page.locator(".formal code, .step code").count() == 0, "a formula fell back to plain text"


def test_a_link_reaches_a_claim_that_is_folded_and_filtered_away(visit):
    page = visit("#algorithm-1")
    page.select_option("#claims-statement", "refuted")
    element(page, "algorithm-1").locator(".repairs a").first.click()
    element(page, "algorithm-1/repaired").locator(".says").wait_for(state="visible")


def test_search_and_filters_combine(visit, sample):
    page = visit()
    shown = "#part-claims .claim:visible"
    page.select_option("#claims-statement", "refuted")
    assert ids(page, shown) == {"algorithm-1", "lemma-4.6"}
    page.fill("#claims-search", "162 AGENTS")
    assert ids(page, shown) == {"lemma-4.6"}
    page.select_option("#claims-proof", "valid")
    assert page.inner_text("#claims-count") == f"0 of {len(sample.claims)} claims match."
    page.click("#claims-reset")
    page.fill("#claims-search", "irregular-objective")
    assert "irregular-objective" in ids(page, shown)


def test_selecting_a_defect_shows_what_leans_on_it(visit):
    page = visit()
    page.click("#part-repair-1 summary")
    page.click('button[data-defect="algorithm-1#false"]')
    assert ids(page, ".graph:visible .node.leaning") == {"lemma-3.2", "lemma-3.4", "lemma-4.6"}
    assert "proved: Lemma 3.2, Lemma 3.4\nfalse as printed: Lemma 4.6" in page.inner_text("#graph-selection")
    page.select_option("#graph-defect", "lemma-3.4#shares")
    assert ids(page, ".graph:visible .node.leaning") == {"lemma-4.6"}
    page.select_option("#graph-view", "whole")
    assert "lemma-4.6/as-argued" in ids(page, ".graph:visible .node.leaning")


def test_the_graph_works_by_keyboard_and_without_colour(visit):
    page = visit()
    node = page.locator('.graph:visible .node[data-id="lemma-3.2"]')
    assert node.locator(".sign").all_text_contents() == ["✓", "!"]
    page.focus("#graph-view")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    (chosen,) = ids(page, ".node.chosen")
    page.keyboard.press("Escape")
    assert ids(page, ".node.chosen") == set()
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    element(page, chosen).locator(".says").wait_for(state="visible")


@pytest.mark.parametrize("finding", ["algorithm-1:false", "lemma-4.6:false", "lemma-3.4:shares"])
def test_a_downloaded_witness_replays(visit, tmp_path, finding):
    page = visit(f"#{finding}")
    with page.expect_download() as download:
        element(page, finding).locator("a[download]").click()
    saved = tmp_path / download.value.suggested_filename
    download.value.save_as(saved)
    assert saved.name in element(page, finding).locator(".replay code").inner_text()
    assert json.loads(saved.read_text())["claim"] == finding.partition(":")[0]
    assert main(["replay", str(saved)]) == 0


def test_nothing_is_wider_than_a_phone(visit):
    page = visit(**PHONE)
    page.evaluate(UNFOLD)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_has_enough_contrast(visit, scheme):
    page = visit(color_scheme=scheme)
    assert page.evaluate(CONTRAST, "p, small, .badge, main li a, h2") >= 4.5
    red = int(page.evaluate("getComputedStyle(document.body).backgroundColor").removeprefix("rgb(").split(",")[0])
    assert (red < 128) == (scheme == "dark")


def test_printing_unfolds_the_papers_claims_and_folds_them_again(visit):
    page = visit(color_scheme="dark")
    says = element(page, "lemma-4.6").locator(".says")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert says.is_visible()
    assert not page.locator("nav").is_visible()
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert not says.is_visible()


def test_the_page_reads_without_its_script(visit):
    page = visit(java_script_enabled=False)
    assert not page.locator("#claims-search").is_visible()
    element(page, "lemma-4.6").locator("summary").first.click()
    assert element(page, "lemma-4.6").locator(".says").is_visible()


def test_the_trusted_base_is_complete(visit, sample):
    page = visit()
    trust = page.inner_text("#part-trust")
    assert page.locator(".definitions li").count() == len(sample.definitions) > 15
    assert element(page, "axiom/monotone").is_visible()
    for expected in ("do not establish", "is monotone", *(f"{tool} {number}" for tool, number in sample.tools.items())):
        assert expected in trust
