"""The injector's cases for finite elements, each under its largest load."""

from collections.abc import Iterator, Mapping

from calcad.assemblies.injector.sizing import Injector
from calcad.assemblies.lever_case import lever_case
from calcad.calc.core.case import Case, FactoredCase, Load, Patch, Support, column_ends
from calcad.calc.core.units import Quantity


def _column(sized: Injector, values: Mapping[str, Quantity]) -> Case:
    """Fixed where it leaves its foot. The hand stress is that of the design load, against yield."""
    spec, tube, foot = sized.spec, sized.pinch.tube, sized.pinch.thickness
    top, safety = Patch("top"), spec.safety_factor
    load = Load(top, (0, 0, -values["column.load"]), (0, values["column.moment"], 0))
    return FactoredCase(
        name="column",
        part="column",
        loads=[load],
        supports=[
            Support(Patch("bottom", tube.diameter, length=2 * tube.wall, offset=(0, 0, foot - tube.wall))),
            Support(top, column_ends(spec.end_factor)),
        ],
        allowable=spec.column_material.in_plate(tube.wall).yield_strength,
        stress=values.get("column.stress"),
        deflection=values.get("column.sway"),
        critical_load=values["column.critical_load"],
        buckling_safety=safety,
        unjudged=[(0 * foot, foot + tube.diameter / 2)],  # the narrow support bends the wall, and the foot does not
        force_factor=safety,
        moment_factor=safety,
    )


def injector_cases(sized: Injector, values: Mapping[str, Quantity]) -> Iterator[Case]:
    yield _column(sized, values)
    bar, stroke = sized.lever.bar, sized.stroke
    grip = Patch("origin", bar.flat.width, length=bar.flat.thickness, offset=(stroke.lever, 0, 0))
    force = values["lever.moment"] / (stroke.lever - stroke.arm)  # the hand's, with the lever's weight
    allowable = values["lever.allowable_stress"]
    yield lever_case("lever", "lever", bar, grip, force, values, allowable, sized.spec.safety_factor)
