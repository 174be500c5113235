"""The press's cases for finite elements, at the end of its stroke."""

from collections.abc import Iterator, Mapping

from calcad.assemblies.press.sizing import Press
from calcad.calc.core.case import Case, Load, Patch, Support, column_ends
from calcad.calc.core.units import Quantity


def _on_columns(side: str, diameter: Quantity, inner: Quantity | None = None) -> list[Support]:
    """Free to tilt on each, as the hand calculation takes it. Two of them keep the plate from sliding."""
    ways = ("x y z", "y z", "z", "z")
    return [Support(Patch(f"column.{i}.{side}", diameter, inner), holds) for i, holds in enumerate(ways)]


def _screw(press: Press, values: Mapping[str, Quantity]) -> Case:
    sized, spec = press.screw, press.spec
    held = sized.park_gap + press.duty.stroke + sized.nut.length / 2
    held = min(held, sized.screw.threaded_length - sized.nut.length / 2)  # a pinned screw may be too short
    nut = Patch("thread", sized.screw.thread.root, length=sized.nut.length, offset=(0, 0, held))
    seat = sized.end.length - sized.end.hub_start
    hub = Patch("seat.start", sized.end.key.shaft, length=seat, offset=(0, 0, seat / 2))
    return Case(
        name="screw",
        part="screw",
        loads=[
            Load(Patch("tip.start"), (0, 0, press.duty.force)),
            Load(hub, moment=(0, 0, sized.torque)),
        ],
        supports=[Support(nut), Support(hub, column_ends(spec.end_factor))],
        allowable=values["screw.allowable_stress"],
        stress=values["screw.core_stress"],
        critical_load=values["screw.critical_load"],
        buckling_safety=spec.safety_factor,
    )


def press_cases(press: Press, values: Mapping[str, Quantity]) -> Iterator[Case]:
    force, columns, width = press.duty.force, press.frame.columns, press.spec.chamber_width
    yield _screw(press, values)
    yield Case(
        name="head",
        part="head",
        loads=[Load(Patch("bore.0.bottom", press.spindle.housing.flange_diameter), (0, 0, force))],
        supports=_on_columns("top", columns.rod.washer_diameter),
        allowable=values["head.allowable_stress"],
        stress=max(values[f"head.{name}"] for name in ("stress_across", "stress_front_to_back", "bore_stress")),
    )
    yield Case(
        name="anvil",
        part="anvil",
        loads=[Load(Patch("top", size=(width, width)), (0, 0, -force))],
        supports=_on_columns("bottom", columns.tube.diameter, columns.tube.bore),
        allowable=values["anvil.allowable_stress"],
        stress=values["anvil.edge_stress"],
    )
