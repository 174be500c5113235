"""The part cache and the second core change how long a build takes, and nothing else."""

import os
import pickle
import time

import numpy as np
import pytest
from expect import ROOT, named

import calcad
from calcad.calc.core.units import DEGREE, MM
from calcad.fingerprint import source_digest
from calcad.kit import frame
from calcad.parts import cache as store
from calcad.parts import part as part_module
from calcad.parts.solids.locations import matrix, turn
from calcad.processes.task_queue import TaskQueue

JACK = calcad.load(ROOT / "examples/screw_jack.py", lift="30 mm")


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCAD_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def tubes_made(monkeypatch):
    made, real = [], part_module._one_solid

    def counted(name, shape):
        made.extend([name] * (name == "tube"))
        return real(name, shape)

    monkeypatch.setattr(part_module, "_one_solid", counted)
    return made


def built(design, out, **options):
    build = design.build(out, **options)
    return build.to_dict(), (out / "assembly.stl").read_bytes()


def test_a_build_is_the_same_cold_warm_damaged_and_on_two_cores(cache, tmp_path, monkeypatch, tubes_made):
    out = tmp_path / "out"
    fresh = built(JACK, out, cache=False)
    assert fresh[0]["passed"] and not cache.exists()
    assert built(JACK, out) == built(JACK, out) == fresh and len(tubes_made) == 2
    entries = sorted(cache.iterdir())
    sound = [path.read_bytes() for path in entries]
    for index, (path, data) in enumerate(zip(entries, sound, strict=True)):
        flipped = data[:-9] + bytes([data[-9] ^ 1]) + data[-8:]
        path.write_bytes([b"", data[: len(data) // 2], flipped, sound[index - 1]][index % 4])
    monkeypatch.setenv("CALCAD_CORES", "2")
    assert built(JACK, out) == fresh and len(tubes_made) == 3


def test_other_inputs_or_other_code_make_the_part_again(cache, monkeypatch, tubes_made):
    def tube_volume(**changes):
        parts = JACK.with_changes(**changes).build(threads="plain").parts
        return next(part.volume_mm3 for part in parts if part.name == "tube")

    first = tube_volume()
    assert tube_volume(hand_force="300 N") == first and len(tubes_made) == 1
    assert tube_volume(lift="40 mm") - first == pytest.approx(np.pi / 4 * (45**2 - 35**2) * 10)
    monkeypatch.setattr("calcad.build_session.code_digest", lambda: "a later release")
    assert tube_volume() == first and len(tubes_made) == 3


@pytest.mark.parametrize(
    ("old", "new", "failed"),
    [
        ("frame(z=-jack.gap)", "frame(z=-jack.gap - MM)", "geometry.no_overlap"),
        ("(0, 0, 1), jack.lift", "(0, 0, -1), jack.lift", "geometry.travels_freely"),
    ],
)
def test_a_sound_build_in_the_cache_hides_no_fault(cache, tmp_path, old, new, failed):
    assert JACK.build().passed
    (path := tmp_path / "jack.py").write_text((ROOT / "examples/screw_jack.py").read_text().replace(old, new))
    for _ in range(2):
        assert failed in named(JACK.with_changes(machine=path).build(), "fail")


def test_the_bound_drops_what_was_used_longest_ago(cache):
    def remembered(number):
        with store.using(kept := store.Store(cache, "", 3500)):
            return kept.remember(lambda: worked.append(number) or bytes(1000), number)

    worked = []
    cache.mkdir()
    (cache / "mine.txt").write_text("kept" * 9000)
    for number in (1, 2, 3, 1, 4, 1, 2):
        remembered(number)
    assert worked == [1, 2, 3, 4, 2]
    assert len(list(cache.iterdir())) == 4 and (cache / "mine.txt").exists()


def test_a_cache_that_cannot_be_written_costs_only_time(cache):
    cache.write_text("a file")
    assert JACK.build(threads="plain").passed


def test_a_product_of_frames_survives_storage():
    at = frame(5 * MM) * turn(90 * DEGREE) * frame(7 * MM, z=2 * MM)
    assert matrix(pickle.loads(store.pack(at)))[:3, 3] == pytest.approx([5, 7, 2])
    assert store.Store().key(at) != store.Store().key(frame(5 * MM) * frame(7 * MM, z=2 * MM))


def test_the_helper_takes_tasks_and_what_it_dies_on_is_done_here(tmp_path):

    here, taken = os.getpid(), tmp_path / "taken"

    def wait_for_the_helper():
        if os.getpid() != here:
            taken.touch()
            os._exit(1)
        deadline = time.monotonic() + 120
        while not taken.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        return taken.exists()

    with TaskQueue(helped=True) as queue:
        assert queue.gather(queue.post([wait_for_the_helper] * 2)) == [True, True]
        assert queue.gather(queue.post([os.getpid] * 2)) == [here, here]


def test_code_that_changed_after_it_was_loaded_has_no_lasting_digest(monkeypatch):
    assert source_digest.__wrapped__() == source_digest.__wrapped__()
    monkeypatch.setattr(calcad, "_LOADED", 0)
    assert source_digest.__wrapped__() != source_digest.__wrapped__()
