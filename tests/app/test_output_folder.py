import json
import os
import signal
from pathlib import Path

import pytest

from calcad import BuildError
from calcad.output.export.bom import as_text
from calcad.output.export.folder import MANIFEST, OutputFolder


def write(folder, files, owner="build"):
    with OutputFolder(folder, owner) as output:
        for name, text in files.items():
            (output.stage / name).parent.mkdir(exist_ok=True)
            (output.stage / name).write_text(text)
        return output.commit()


def content(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_text() for p in folder.rglob("*") if p.is_file() and p.name != MANIFEST
    }


def test_removes_only_its_own_stale_files(tmp_path):
    write(tmp_path, {"design.json": "1", "parts/old.step": "1", "parts/edited.step": "1"})
    write(tmp_path, {"washer.step": "w"}, owner="part washer")
    (tmp_path / "parts/mine.step").write_text("mine")
    (tmp_path / "parts/edited.step").write_text("edited")
    write(tmp_path, {"design.json": "2"})
    assert content(tmp_path) == {
        "design.json": "2",
        "parts/mine.step": "mine",
        "parts/edited.step": "edited",
        "washer.step": "w",
    }


def test_a_users_file_in_the_way_is_kept(tmp_path):
    (tmp_path / "bom.csv").write_text("mine")
    assert write(tmp_path, {"bom.csv": "ours"})[1] == [tmp_path / "bom.kept-1.csv"]
    assert content(tmp_path) == {"bom.csv": "ours", "bom.kept-1.csv": "mine"}


def test_a_failure_while_staging_leaves_the_last_build(tmp_path):
    write(tmp_path / "out", {"design.json": "1"})
    for folder in (tmp_path / "out", tmp_path / "new/deep"):
        with pytest.raises(KeyboardInterrupt), OutputFolder(folder, "build") as output:
            (output.stage / "design.json").write_text("2")
            raise KeyboardInterrupt
    assert content(tmp_path) == {"out/design.json": "1"}
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize("failing", range(6))
def test_a_failure_in_the_swap_is_rolled_back(tmp_path, monkeypatch, failing):
    write(tmp_path, {"design.json": "1", "a": "1"})
    before, calls, rename = (tmp_path / MANIFEST).read_text(), iter(range(99)), Path.rename

    def flaky(source, target):
        if next(calls) == failing:
            raise PermissionError(13, "in use", str(source))
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", flaky)
    with pytest.raises(BuildError, match="as they were"):
        write(tmp_path, {"design.json": "2", "a": "2"})
    assert content(tmp_path) == {"design.json": "1", "a": "1"}
    assert (tmp_path / MANIFEST).read_text() == before


def test_ctrl_c_waits_for_the_swap(tmp_path, monkeypatch):
    write(tmp_path, {"design.json": "1", "a": "1"})
    rename = Path.rename
    monkeypatch.setattr(
        Path, "rename", lambda source, target: (os.kill(os.getpid(), signal.SIGINT), rename(source, target))
    )
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path, {"design.json": "2", "a": "2"})
    assert content(tmp_path) == {"design.json": "2", "a": "2"}


def test_a_manifest_cannot_reach_outside_its_folder(tmp_path):
    write(tmp_path / "out", {"a": "same"})
    (tmp_path / "outside").write_text("same")
    digest = json.loads((tmp_path / "out" / MANIFEST).read_text())["build"]["a"]
    (tmp_path / "out" / MANIFEST).write_text(json.dumps({"build": {"../outside": digest}}))
    write(tmp_path / "out", {"b": "1"})
    assert (tmp_path / "outside").exists()


def test_bom_cells_are_not_formulas():
    assert [as_text(cell) for cell in ("=1+1", "@x", "M8")] == ["'=1+1", "'@x", "M8"]
