from pathlib import Path

from claims.overview import OVERVIEW

VERDICTS = Path(__file__).parents[2] / "docs" / "verdicts.md"


def test_the_docs_list_the_conventions_that_the_report_shows():
    section = VERDICTS.read_text(encoding="utf-8").split("## Conventions\n")[1].split("\n## ")[0]
    assert [" ".join(item.split()) for item in section.split("\n- ")[1:]] == list(OVERVIEW.conventions)
