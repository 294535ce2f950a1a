import pytest


@pytest.fixture(autouse=True, scope="session")
def no_cache(tmp_path_factory):
    """A file stands where the cache's folder would, so a test reuses nothing unless it brings its own."""
    home = tmp_path_factory.mktemp("no-cache")
    (home / "budget-contracts").touch()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(home))
        yield
