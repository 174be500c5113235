"""A belt's guard, on the outside of its rail."""

from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group
from calcad.assemblies.transmission.sizing import Transmission
from calcad.assemblies.transmission.sizing.guard import SCREW_LEVEL, Guard
from calcad.assemblies.transmission.sizing.rules import GUARD_BACK
from calcad.calc.elements.guard import FLANGE, along_flange, round_flange
from calcad.parts.colours import GUARD
from calcad.parts.frames import ZERO, Frame
from calcad.parts.guard import guard_cover
from calcad.parts.outlines import hull
from calcad.parts.plate import Holes, plate


def add_guard(group: Group, sized: Transmission, guard: Guard) -> None:
    """In the guard's own frame z points away from the rail, and y is up."""
    side, steel, small = guard.side, sized.spec.frame_material, guard.cover_screws.size
    circles = [(side * y, z, radius) for y, z, radius in guard.circles]
    # The cover's screws show behind the back plate, so none may stand over the rail.
    points = [
        (x, z)
        for x, z in round_flange(circles) + along_flange(circles)
        if not -sized.frame.angle.leg - small.diameter < z < small.diameter
    ]
    holes = [
        Holes("rail_screw", guard.rail_screws.size.clearance_hole, [(side * y, SCREW_LEVEL) for y in guard.screw_ys]),
        Holes("cover_screw", small.diameter, points, tapped=True),
    ]
    for at, diameter in guard.openings:
        holes.append(
            Holes("shaft", diameter, [(side * at.y, at.z)], (at.back, at.forth) if side > 0 else (at.forth, at.back))
        )
    back = group.add(
        plate(f"{guard.name}-back", steel, GUARD_BACK, hull(circles, FLANGE), holes, colour=GUARD),
        Frame(side * sized.frame.width / 2, ZERO, ZERO, axis=(side, 0, 0), side=(0, side, 0)),
    )
    fasten(group, guard.rail_screws, back, "rail_screw.{}.top", len(guard.screw_ys))
    bolts = [Holes("screw", small.clearance_hole, points)]
    cover = guard_cover(f"{guard.name}-cover", steel, circles, height=guard.depth, bolts=bolts)
    fasten(group, guard.cover_screws, group.add(cover, back.port("top")), "screw.{}.top", len(points))
