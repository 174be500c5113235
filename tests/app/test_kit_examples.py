"""Each public name of the kit has a docstring with its arguments and an example, and the examples run."""

import dataclasses
import doctest
import inspect
import re
from typing import Annotated

import pytest
from expect import ROOT

import calcad
from calcad import kit

SPACES = {
    "": kit,
    "parts.": kit.parts,
    "formulas.": kit.formulas,
    "planar.": kit.planar,
    "stock_sizes.": kit.stock_sizes,
}
EVERY_NAME = {prefix + name: getattr(space, name) for prefix, space in SPACES.items() for name in space.__all__}
DOCUMENTED = {name: each for name, each in EVERY_NAME.items() if callable(each) and each is not kit.Quantity}
# The user gets these from calcad, and never makes one.
GIVEN_OUT = re.compile(
    r"Sized.*|.+Drive|stock_sizes\.[A-Z].*|Ring|Group|Placed|LineShaft|IdleShaft|SliderLever|parts\.(Outline|Clevis)"
)
MANUAL = "".join((ROOT / "docs" / page).read_text() for page in ("own-machine.md", "blocks.md"))


class Ran(calcad.BuildError):
    """Ends the sizing, since most examples are no whole machine."""


def with_a_draft(work):
    @kit.machine("example", "holds an example")
    def example(machine: kit.Draft, duty: kit.DriveInputs) -> None:
        raise Ran(work({"kit": kit, "machine": machine, "Annotated": Annotated, "Q": kit.Quantity}))

    with pytest.raises(Ran) as ended:
        calcad.load(example).size()
    return ended.value.args[0]


def members(thing):
    own = vars(thing) if inspect.isclass(thing) else {}
    return [each for name, each in own.items() if inspect.isfunction(each) and not name.startswith("_")]


@pytest.mark.parametrize("name", DOCUMENTED)
def test_a_public_name_has_its_arguments_and_an_example_that_runs(name):
    thing = DOCUMENTED[name]
    text = inspect.getdoc(thing) or ""
    if not GIVEN_OUT.fullmatch(name):
        assert ">>>" in text or "for an example" in text
        if inspect.isfunction(thing) or dataclasses.is_dataclass(thing):
            arguments = [each for each in inspect.signature(thing).parameters if not each.startswith("_")]
            arguments = [each for each in arguments if each in vars(thing).get("__annotations__", arguments)]
            assert [each for each in arguments if not re.search(rf"\b{each}\b", text)] == []
    for each in (thing, *members(thing)):

        def run(names, each=each):
            report = []
            test = doctest.DocTestParser().get_doctest(inspect.getdoc(each) or "", names, name, None, None)
            doctest.DocTestRunner(verbose=False).run(test, out=report.append)
            return "".join(report)

        if ">>>" in (inspect.getdoc(each) or ""):
            assert with_a_draft(run) == ""


def test_the_manual_names_the_whole_kit():
    assert [name for name in EVERY_NAME if not re.search(rf"`(kit\.)?{name.split('.')[-1]}\b", MANUAL)] == []


@pytest.mark.parametrize(
    "example", re.findall(r"```python\n(.*?)```", (ROOT / "docs/blocks.md").read_text(), re.DOTALL)
)
def test_an_example_of_the_blocks_page_builds_and_passes(example):
    @kit.machine("example", "holds an example")
    def machine(machine: kit.Draft, duty: kit.DriveInputs) -> None:
        exec(example, {"kit": kit, "machine": machine})

    assert calcad.load(machine).build().passed
