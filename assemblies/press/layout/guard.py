"""The belt guard."""

from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.press.sizing import Press
from calcad.assemblies.press.sizing.mount import Station
from calcad.calc.elements.guard import FLANGE, GUARD_SHEET, SHAFT_GAP
from calcad.calc.elements.pulley import Pulley, key_reach
from calcad.parts.colours import GUARD
from calcad.parts.frames import ZERO
from calcad.parts.guard import guard_cover
from calcad.parts.outlines import hull
from calcad.parts.plate import Holes, plate
from calcad.parts.tube import round_tube


def _slot(name: str, station: Station, pulley: Pulley) -> Holes:
    return Holes(name, pulley.hub.diameter + 2 * SHAFT_GAP, [(station.x, station.y)], (station.back, station.forth))


def add_guard(group: Group, press: Press, head: Placed, mount: Placed) -> None:
    guard, steel, placing, drive = press.guard, press.spec.frame_material, press.mount.placing, press.drive
    pillar = round_tube("guard-pillar", guard.pillar, guard.pillar_length, steel)
    for i in range(len(guard.pillars)):
        group.add(pillar, head.port(f"pillar.{i}.top"), "bottom")
    bolts = Holes("cover_bolt", guard.cover_bolts.size.clearance_hole, guard.cover_points)
    hub = press.spindle.pulley.hub  # its set screw lies level with the floor, which is slit for the key
    holes = [
        bolts,
        Holes("pillar", guard.pillar_screws.size.clearance_hole, guard.pillars),
        Holes("edge_screw", guard.edge_screws.size.clearance_hole, guard.edge_points),
        Holes("hub", guard.hub_opening, [(ZERO, ZERO)]),
        Holes("hex_key", hub.set_screw.diameter, [(ZERO, ZERO)], (key_reach(hub), ZERO)),
        _slot("motor", placing.motor, drive.motor_pulley),
    ]
    if drive.countershaft and placing.countershaft:
        holes.append(_slot("countershaft", placing.countershaft, drive.countershaft.large))
    floor = group.add(
        plate("guard-floor", steel, GUARD_SHEET, hull(guard.circles, FLANGE), holes, colour=GUARD), mount.port("guard")
    )
    fasten(group, guard.pillar_screws, floor, "pillar.{}.top", len(guard.pillars))
    fasten(group, guard.edge_screws, floor, "edge_screw.{}.top", len(guard.edge_points))
    opening = Holes("screw", guard.screw_opening, [(ZERO, ZERO)])
    cover = guard_cover("guard-cover", steel, guard.circles, height=guard.height, bolts=[bolts], openings=[opening])
    fasten(group, guard.cover_bolts, group.add(cover, floor.port("top")), "cover_bolt.{}.top", len(guard.cover_points))
