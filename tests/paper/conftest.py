from pathlib import Path

import pytest

from verify.paper.reading import read

PREAMBLE = "\\documentclass{article}\n\\newtheorem{lemma}{Lemma}\n"


@pytest.fixture(scope="session")
def sample():
    return (Path(__file__).parent / "pebbles.tex").read_text(encoding="utf-8")


@pytest.fixture
def written(tmp_path_factory):
    """Reads a paper from its main file and other files, each as text or bytes."""

    def written(main, others=None):
        folder = tmp_path_factory.mktemp("paper")
        for name, content in {"main.tex": main, **(others or {})}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read(folder / "main.tex")

    return written


@pytest.fixture
def short(written):
    """Reads a paper whose body starts on line 4."""

    def short(body, preamble="", others=None):
        return written(f"{PREAMBLE}{preamble}\\begin{{document}}\n{body}\n\\end{{document}}\n", others)

    return short


@pytest.fixture
def paper(written, sample):
    return written(sample)
