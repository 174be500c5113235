import gc
import re

import pytest

import calcad
from calcad.calc.core import units
from calcad.calc.core.errors import OutOfRange
from calcad.calc.core.formula import Formula
from calcad.calc.core.units import MM, NEWTON, Quantity
from calcad.calc.core.worksheet import Stopped, Worksheet
from calcad.calc.elements.belt_geometry import wrap_angle
from calcad.calc.strength.section import direct_stress


def bar(sheet, area):
    stress = sheet.step("stress", direct_stress, 1000 * NEWTON, area * MM**2)
    sheet.check("stress", stress, Quantity(0.1, "GPa"), "Use a thicker bar.")
    return area


def test_picks_the_first_that_passes_and_records_only_it():
    sheet = Worksheet()
    assert sheet.section("bar").pick_or_verify("area", None, [5, 8, 20, 40], bar) == 20
    assert sheet.choices == {"area": "20"}
    assert [(c.name, c.status, c.utilisation) for c in sheet.checks] == [("bar.stress", "pass", pytest.approx(0.5))]


def test_keeps_a_pinned_choice_that_fails():
    sheet = Worksheet()
    assert sheet.pick_or_verify("area", 5, [20], bar) == 5
    assert [(c.status, c.utilisation) for c in sheet.checks] == [("fail", pytest.approx(2))]
    assert not sheet.limits


def test_names_the_limit_when_nothing_passes():
    sheet = Worksheet()
    assert sheet.pick_or_verify("area", None, [2, 8, 5], bar) == 8
    assert sheet.limits == {"stress": "area"}


def test_a_warning_rejects_nothing_and_an_essential_check_stops():
    sheet = Worksheet()
    sheet.pick_or_verify("size", None, [1, 2], lambda s, _: s.check("advice", 2, 1, "", advisory=True))
    assert (sheet.choices, sheet.checks[0].status) == ({"size": "1"}, "warn")
    with pytest.raises(Stopped):
        sheet.check("room", 2, 1, "", essential=True)


def test_a_formula_enforces_its_range_and_its_dimensions():
    with pytest.raises(OutOfRange, match="one pulley does not lie within the other"):
        wrap_angle(10 * MM, 500 * MM, 100 * MM)
    with pytest.raises(TypeError):
        direct_stress(NEWTON, MM)


def test_every_formula_is_one_expression_with_a_source():
    formulas = [item for item in gc.get_objects() if type(item) is Formula]
    assert len(formulas) > 80
    for formula in formulas:
        assert formula.source and formula.symbol
        assert all(re.search(rf"\b{name}\b", formula.expression()) for name in formula.parameters)


def test_the_printed_working_gives_the_printed_result():
    lines = calcad.load("press", force="5 tf", stroke="200 mm").size().working().splitlines()
    names = {**vars(units), "pi": units.math.pi}
    substituted = [(lines[i - 2], line) for i, line in enumerate(lines) if re.match(r" +=", line)]
    assert len(substituted) > 150
    for result, line in substituted:
        expression = re.sub(r"\((-?[\d.e+-]+) ([a-zA-Z][\w*/]*)\)", r"Q(\1, '\2')", line.strip(" ="))
        number, _, unit = result.partition(" = ")[2].partition(" ")
        assert (eval(expression, names) * units.ONE).m_as(unit) == pytest.approx(float(number), rel=2e-3), result
