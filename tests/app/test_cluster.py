"""A real dask scheduler and two workers, on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from distributed import Client
from expect import ROOT

import calcad

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(tmp_path):
    """Its address, its workers, and the file in which they log what they size."""
    with ExitStack() as stack:

        def start(*arguments):
            (home := tmp_path / f"process-{len(list(tmp_path.iterdir()))}").mkdir()
            command = [sys.executable, "-P", "-m", "dask", *arguments, *LOOPBACK, "--scheduler-file", tmp_path / "at"]
            settings = {**os.environ, "BLOCK_LOG": str(tmp_path / "log"), "TMPDIR": str(home)}
            process = subprocess.Popen(command, cwd=home, env=settings, stderr=subprocess.DEVNULL)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        start("scheduler", "--port", "0")
        workers = [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(2)]
        with Client(scheduler_file=tmp_path / "at", timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
        yield json.loads((tmp_path / "at").read_text())["address"], workers, tmp_path / "log"


@pytest.mark.slow
def test_a_sweep_outlives_a_worker_and_needs_no_shared_file(cluster, tmp_path):
    address, workers, log = cluster
    (machine := tmp_path / "mine.py").write_text((ROOT / "tests/support/block.py").read_text())
    (catalog := tmp_path / "plates.csv").write_text("thickness_mm\n7\n")
    design = calcad.load(machine, habit="slow", catalogs={"plates": catalog})
    machine.unlink()
    catalog.unlink()

    def sized_by(worker):
        return sum(line.split()[0] == str(worker.pid) for line in log.read_text().splitlines()) if log.exists() else 0

    def kill_one_midway(done, total):
        if sized_by(workers[0]) > 1 and workers[0].poll() is None:
            assert done < total
            workers[0].send_signal(signal.SIGKILL)
            workers[0].wait()

    sweep = design.sweep({"side": "11..50mm:40"}, scheduler=address, progress=kill_one_midway)
    assert workers[0].returncode == -signal.SIGKILL and sized_by(workers[1]) > 1
    assert [variant.mass_kg for variant in sweep] == pytest.approx(
        [s * s * 2 * 7.85e-6 for s in range(11, 51)], abs=1e-6
    )

    crashed, built = design.sweep({"habit": "crash,sound"}, scheduler=address, build=True, out=tmp_path / "out")
    assert (crashed.status, built.status, workers[1].poll()) == ("error", "pass", None)
    assert calcad.check_file(built.folder / "parts/plate.stl").values["volume"].m_as("mm**3") == pytest.approx(20000)


def test_no_scheduler(tmp_path, monkeypatch):
    monkeypatch.setattr("calcad.variants.places.CONNECT_LIMIT", 1)
    with socket.socket() as unheard, pytest.raises(calcad.InputError, match="none answers"):
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        calcad.load("press").sweep({"force": "1 tf"}, scheduler=address, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_without_dask_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(calcad.InputError, match=r"\.\[cluster\]"):
        calcad.load("press").sweep({"force": "1 tf"}, scheduler="tcp://127.0.0.1:1")
