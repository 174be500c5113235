"""The published choice between three concepts for the press."""

import re

import pytest
from expect import ROOT, agrees, named, run

import calcad

FILE = ROOT / "examples/concepts.toml"


def compared(tmp_path, *edits, **keys):
    text = FILE.read_text()
    for old, new in edits:
        text, count = re.subn(old, new, text)
        assert count
    (path := tmp_path / "concepts.toml").write_text(text)
    return calcad.calculate("concepts", file=path, **keys)


def test_the_published_scores():
    result = calcad.calculate("concepts", file=FILE)
    published = {"technical": (-11, 19, -8), "economic": (4, 8, -12)}
    agrees(result, {f"subtotal.{g}.{c}": s for g, row in published.items() for c, s in zip("ABC", row, strict=True)})
    agrees(result, {"score.B": 27, "weight_tolerance": 34 / 52})
    assert (result.choices["winner"], result.choices["winner.discharge"], named(result, "warn")) == (
        "B",
        "drawer",
        set(),
    )
    assert "B wins, and survives" in run("calc", "concepts", FILE).stdout


def test_the_weight_that_it_names_does_bring_a_tie(tmp_path):
    assert "'easy to assemble' weighs 14.3" in compared(tmp_path).notes[1]
    assemble = r'(assemble" = \{ weight = )3'
    assert [compared(tmp_path, (assemble, rf"\g<1>{w}")).choices["winner"] for w in (14.3, 14.4)] == ["B", "A"]
    assert named(compared(tmp_path, (assemble, r"\g<1>12")), "warn") == {"winner_survives"}
    assert named(compared(tmp_path, weight_change="70 %"), "warn") == {"winner_survives"}


def test_a_tie_and_a_circle_are_warned_of(tmp_path):
    tied = compared(tmp_path, (r'(:[BC]") = -?1', r"\1 = 0"))
    assert (named(tied, "warn"), tied.choices) == ({"one_winner"}, {})
    circle = compared(tmp_path, ('"A:B" = 0, "A:C" = 0, "B:C" = 0', '"A:B" = 1, "C:A" = 1, "B:C" = 1'))
    assert "uses stock parts" in next(check.remedy for check in circle.checks if check.name == "consistent")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('drive = "chain"', 'drive = "chian"', "concepts.A: .*Did you mean 'chain'"),
        (', ram = "rack"', "", "no option for ram"),
        (', "B:C" = 0', "", 'no score for "B:C"'),
        ('"B:C" = 0', '"B:A" = 0', "twice"),
        ('"B:C" = 1', '"B:C" = 2', "criteria.simple: B:C is 2"),
        ("weight = 5, ", "", "weight: missing"),
        (r"\[criteria\]", "[kriteria]", "Did you mean 'criteria'"),
    ],
)
def test_bad_files(tmp_path, old, new, message):
    with pytest.raises(calcad.InputError, match=message):
        compared(tmp_path, (old, new))
