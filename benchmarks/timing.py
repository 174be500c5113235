"""Times a command, and samples the memory of all its processes."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

EXAMPLES = Path(__file__).parents[1] / "examples"
CALCAD = [sys.executable, "-P", "-m", "calcad"]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # the peak of the resident sizes' sum, which counts a shared library in each process
    stolen: float  # the share of the cores' time that a virtual machine's host gave to others


def timed(command: Sequence[object], allowed: Sequence[int] = (0,), **settings: object) -> Run:
    peak, over = 0, threading.Event()

    def sample(process: psutil.Process) -> None:
        nonlocal peak
        while not over.wait(0.2):
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))

    environment = {**os.environ, **{name: str(value) for name, value in settings.items()}}
    with tempfile.TemporaryFile("w+") as log:
        psutil.cpu_times_percent()
        began = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log, env=environment)
        threading.Thread(target=sample, args=(psutil.Process(process.pid),)).start()
        status, seconds = process.wait(), time.perf_counter() - began
        over.set()
        if status not in allowed:
            log.seek(0)
            sys.exit(f"{log.read()[-2000:]}\nexit status {status}: {command}")
    return Run(seconds, peak / 1e6, getattr(psutil.cpu_times_percent(), "steal", 0) / 100)


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"
