"""What the finite-element cases of levers share. A lever lies along x, about z = 0."""

from collections.abc import Mapping

from calcad.calc.core.case import Case, Load, Patch, Support
from calcad.calc.core.units import Quantity
from calcad.calc.elements.lever import Bar


def pin_hole(bar: Bar, index: int) -> Patch:
    return Patch(f"hole.{index}", bar.holes[index][1], length=bar.flat.thickness)


def lever_case(
    name: str,
    part: str,
    bar: Bar,
    end: Patch,
    force: Quantity,
    values: Mapping[str, Quantity],
    allowable: Quantity,
    safety: float | None = None,
) -> Case:
    """On the pins in its first two holes, whose forks keep it upright. With `safety`, it may also buckle sideways."""
    return Case(
        name=name,
        part=part,
        loads=[Load(end, (0, -force, 0))],
        supports=[Support(pin_hole(bar, 0), "x y z rx"), Support(pin_hole(bar, 1), "y z rx")],
        allowable=allowable,
        stress=values[f"{name}.stress_at_pin"],
        buckling_safety=safety,
    )
