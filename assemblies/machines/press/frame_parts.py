"""Places the anvil, the head, the columns and the base plate, and gives their cases for finite elements."""

from collections.abc import Mapping, Sequence

from calcad import kit
from calcad.kit import FLIP, MM, ZERO, Case, Frame, Load, Patch, Placed, Quantity, Support, parts

from .base import Base
from .chamber import LOCK_KNOB, LOCK_PIN, Chamber
from .frame import COLUMNS, Columns, PressFrame
from .inputs import FITTING_GAP, PressInputs


def _centre_tubes(group: kit.Group, frame: PressFrame, tubes: list[Placed]) -> None:
    """A ring pressed into each end centres a wide tube on its rod."""
    rod, bore = frame.columns.rod, frame.columns.tube.bore
    if bore - rod.clearance_hole < 4 * MM:
        return
    outside, inside = parts.Step("ring", bore, rod.diameter), parts.Step("bore", rod.clearance_hole, rod.diameter)
    ring = parts.turned("column-ring", frame.head.material, [outside], [inside])
    for tube in tubes:
        group.add(ring, tube.port("bottom"), "ring.start")
        group.add(ring, tube.port("top"), "ring.end")


def place_frame(
    group: kit.Group,
    frame: PressFrame,
    chamber: Chamber,
    base: Base,
    *,
    head_holes: Sequence[parts.Holes],
    edge_holes: Sequence[parts.EdgeHole],
) -> tuple[Placed, Placed, Placed]:
    """Returns the anvil, the head and the base plate."""
    columns, steel = frame.columns, frame.head.material
    rods = parts.Holes("column", columns.rod.clearance_hole, parts.four(columns.x, columns.y))
    outline = parts.rectangle(2 * columns.half_width, 2 * columns.half_depth)
    lock = parts.Holes("lock", LOCK_PIN, [(ZERO, -(chamber.drawer_outside + LOCK_KNOB) / 2)])
    anvil = group.add(frame.anvil.part(outline, [rods, chamber.screw_holes("guide_screw"), lock]), Frame(), "top")
    head = group.add(frame.head.part(outline, [rods, *head_holes], edge_holes=edge_holes), Frame(z=columns.length))
    outline = parts.rectangle(2 * base.foot_x + base.tube.side - 2 * FITTING_GAP, 2 * columns.half_depth)
    base_plate = group.add(frame.base_plate.part(outline, [rods]), Frame(z=frame.bottom))

    column = parts.round_tube("column", columns.tube, columns.length, steel)
    leg = parts.round_tube("leg", columns.tube, columns.leg_length, steel)
    rod = parts.threaded_rod(columns.rod, frame.rod_length, frame.nuts.grade)
    tubes = []
    for hole in (f"column.{index}" for index in range(COLUMNS)):
        tubes.append(group.add(column, anvil.port(f"{hole}.top"), "bottom"))
        tubes.append(group.add(leg, anvil.port(f"{hole}.bottom") * FLIP, "top"))
        under = base_plate.port(f"{hole}.bottom")
        group.add(rod, under * Frame(z=columns.rod.nut_stack) * FLIP)
        frame.nuts.place_nut(group, under)
        frame.nuts.place_nut(group, head.port(f"{hole}.top"))
    _centre_tubes(group, frame, tubes)
    return anvil, head, base_plate


def _on_columns(side: str, diameter: Quantity, inner: Quantity | None = None) -> list[Support]:
    """Free to tilt on each, as the hand calculation takes it. Two of them keep the plate from sliding."""
    ways = ("x y z", "y z", "z", "z")
    return [Support(Patch(f"column.{index}.{side}", diameter, inner), holds) for index, holds in enumerate(ways)]


def frame_cases(
    given: PressInputs, columns: Columns, values: Mapping[str, Quantity], *, force: Quantity, flange: Quantity
) -> list[Case]:
    head = Case(
        name="head",
        part="head",
        loads=[Load(Patch("bore.0.bottom", flange), (0, 0, force))],
        supports=_on_columns("top", columns.rod.washer_diameter),
        allowable=values["head.allowable_stress"],
        stress=max(values[f"head.{name}"] for name in ("stress_across", "stress_front_to_back", "bore_stress")),
    )
    anvil = Case(
        name="anvil",
        part="anvil",
        loads=[Load(Patch("top", size=(given.chamber_width, given.chamber_width)), (0, 0, -force))],
        supports=_on_columns("bottom", columns.tube.diameter, columns.tube.bore),
        allowable=values["anvil.allowable_stress"],
        stress=values["anvil.edge_stress"],
    )
    return [head, anvil]
