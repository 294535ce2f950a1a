import json
import shutil
from dataclasses import dataclass

import pytest

from verify.cli import main
from verify.run import catalogue

HEAD = "from budget_contracts import *\nfrom verify.notation import *\n"


@dataclass
class Done:
    status: int
    words: str
    data: dict

    @property
    def kernel(self):
        return {claim["id"]: claim["kernel"] for claim in self.data["claims"]}

    @property
    def detail(self):
        return {claim["id"]: claim["detail"] for claim in self.data["claims"]}


@pytest.fixture(scope="session")
def cache_home(tmp_path_factory):
    """Shared, so that Coq compiles the library once."""
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def command(tmp_path, monkeypatch, capsys, cache_home):
    """Runs `python -m verify` in this process, after writing `mine.py` if there is a text for it."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(cache_home))

    def run(line, text=None):
        if text is not None:
            (tmp_path / "mine.py").write_text(HEAD + text, encoding="utf-8")
            catalogue._load.cache_clear()
        saved = tmp_path / "saved.json"
        saved.unlink(missing_ok=True)
        status = main([*line.split(), "--json", str(saved)])
        data = json.loads(saved.read_text(encoding="utf-8")) if saved.exists() else {}
        return Done(status, " ".join(" ".join(capsys.readouterr()).split()), data)

    return run


@pytest.fixture
def certify(command):
    if shutil.which("coqc") is None:
        pytest.skip("Coq is not installed")
    return lambda text, options="": command(f"certify mine.py {options}", text)
