import os

import pytest


@pytest.fixture(scope="session", autouse=True)
def own_cache_and_one_core(tmp_path_factory):
    """The tests leave the user's cache alone, and already fill both cores."""
    with pytest.MonkeyPatch.context() as patch:
        run = tmp_path_factory.getbasetemp()  # each xdist worker has a folder within the run's
        patch.setenv("CALCAD_CACHE", str((run.parent if "PYTEST_XDIST_WORKER" in os.environ else run) / "cache"))
        patch.setenv("CALCAD_CORES", "1")
        yield
