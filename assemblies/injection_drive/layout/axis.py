"""A screw in its two bearings, with its belt, motor, plate and guard."""

from calcad.assemblies.injection_drive.sizing.axis import ROW, Axis
from calcad.assemblies.injection_drive.spec import InjectionSpec
from calcad.assemblies.joints import add_belts, add_pulley, dress_shaft, driven_speed, fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.motion import Rotor, Travel, sliding
from calcad.assemblies.steppers import add_stepper, stepper_holes
from calcad.calc.core.units import MM, Quantity
from calcad.calc.elements.guard import GUARD_SHEET
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.parts.bearings import radial_bearing
from calcad.parts.frames import MINUS_Z, ZERO, Frame, X
from calcad.parts.guard import guard_cover
from calcad.parts.outlines import four, hull
from calcad.parts.part import Part
from calcad.parts.plate import EdgeHole, Holes, plate, tapped_hole
from calcad.parts.tube import round_tube


def block_bores(axis: Axis, y: Quantity) -> tuple[Holes, list[EdgeHole]]:
    """For the plate that holds the axis at this height, with its rear face at the bottom."""
    bearing, screws = axis.end.bearing, axis.plate_screws
    blind = [
        EdgeHole("rear_bearing", bearing.outer, bearing.width, Frame(ZERO, y, ZERO, axis=MINUS_Z), tapped=False),
        EdgeHole("front_bearing", bearing.outer, bearing.width, Frame(ZERO, y, axis.end.block), tapped=False),
    ]
    for i, (x, dy) in enumerate(four(axis.reach, ROW)):
        blind.append(tapped_hole(f"plate_screw.{i}", screws, Frame(x, y + dy, ZERO, axis=MINUS_Z)))
    # The floor of each bore bears on the outer ring alone.
    shoulder = max(2 * MM, 0.2 * (bearing.outer - bearing.bore))
    through = min(bearing.outer - shoulder, bearing.housing_shoulder or bearing.outer)
    return Holes("through", through, [(ZERO, y)]), blind


def add_axis(
    group: Group, spec: InjectionSpec, axis: Axis, at: Frame, way: int, screw: Part, sized: SteppedShaft
) -> Placed:
    """`at` is on the block's rear face and looks forward along the screw. The motor stands towards way times its x."""
    belt, stage, steel, name = axis.belt, axis.belt.stage, spec.frame_material, axis.name.replace("_", "-")
    travel = stage.take_up, stage.fitting
    pillars = Holes("pillar", axis.guard_screws.size.clearance_hole, axis.pillars)
    holes = [
        pillars,
        Holes("screw", axis.opening, [(ZERO, ZERO)], travel),
        Holes("slot", axis.plate_screws.size.clearance_hole, four(axis.reach, ROW), travel),
        *stepper_holes(belt.motor, stage.centres),
    ]
    part = plate(f"{name}-motor-plate", steel, belt.plate, hull(axis.circles, GUARD_SHEET), holes)
    layout = group.layout
    mount = group.add(part, at * Frame(axis=MINUS_Z, side=(way, 0, 0)))
    fasten(group, axis.plate_screws, mount, "slot.{}.top", 4)
    with layout.gathering() as slid:
        driver = add_stepper(group, belt.motor, mount, belt.screws, f"{name}-motor-pulley", belt.pulley, belt.lead)
        pillar = round_tube(f"{name}-guard-pillar", axis.pillar, axis.depth, steel)
        for i in range(len(axis.pillars)):
            group.add(pillar, mount.port(f"pillar.{i}.top"))
        cover = guard_cover(f"{name}-guard", steel, axis.circles, height=axis.depth, flange=ZERO, openings=[pillars])
        fasten(group, axis.guard_screws, group.add(cover, mount.port("top")), "pillar.{}.top", len(axis.pillars))
    with layout.gathering() as belts:
        phased = add_belts(group, stage, driver, at, f"{name}-")
    with layout.gathering() as turning:
        shaft = group.add(screw, phased, "journal.start")
        dress_shaft(group, sized, shaft)
        add_pulley(group, f"{name}-pulley", axis.end.pulley, shaft.port("pulley.start"))
    bearing = radial_bearing(axis.end.bearing)
    group.add(bearing, shaft.port("journal.start"), "bottom")
    group.add(bearing, shaft.port("journal.end"), "top")
    layout.rotors.append(Rotor(turning, at, driven_speed(layout, stage, driver, at)))
    mover = sliding([mount, *slid], mount.frame.direction(X), -stage.fitting, stage.take_up)
    layout.travels.append(Travel(f"{name} tensioner", [mover], working=False, removed=belts))
    return shaft
