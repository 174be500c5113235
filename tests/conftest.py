import pytest


@pytest.fixture(scope="session", autouse=True)
def own_cache_and_one_core(tmp_path_factory):
    """The tests leave the user's cache alone, and already fill both cores."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CALCAD_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("CALCAD_CORES", "1")
        yield
