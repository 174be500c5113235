"""The slotted plate, and the motor, countershaft and belts on it."""

from calcad.assemblies.joints import add_belts, add_key, add_motor_pulley, add_pulley, driven_speed, fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.motion import Rotor, Travel, sliding
from calcad.assemblies.press.sizing import Press
from calcad.assemblies.press.sizing.base import POST_BOLTS
from calcad.assemblies.press.sizing.countershaft import Countershaft
from calcad.assemblies.press.sizing.mount import HEAD_BOLTS, Station
from calcad.calc.core.units import Quantity
from calcad.calc.elements.key import KEY_MARGIN
from calcad.calc.stock.fasteners import Fastening
from calcad.calc.stock.materials import Material
from calcad.parts.bearings import pillow_block
from calcad.parts.frames import ZERO, Frame, X, Y
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.motor import iec_motor
from calcad.parts.outlines import polygon
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate, tapped_hole
from calcad.parts.turned import Step, turned


def _mount_plate(press: Press) -> Part:
    """In the plate's own plane y is the height over the head's underside; its top face is the front."""
    mount, placing, base, columns = press.mount, press.mount.placing, press.base, press.frame.columns
    level, thickness = columns.length, mount.thickness
    top, bottom, end = placing.floor - level, mount.bottom - level, base.post_x + base.tube.side / 2
    face = polygon(
        [
            (-columns.half_width, top),
            (-columns.half_width, ZERO),
            (mount.head_bolt_xs[-1], bottom),
            (end, bottom),
            (end, top),
        ]
    )

    def slots(name: str, bolts: Fastening, station: Station, spacing: Quantity, rows: tuple[Quantity, ...]) -> Holes:
        centres = [(station.x + side * spacing / 2, z - level) for z in rows for side in (-1, 1)]
        return Holes(name, bolts.size.clearance_hole, centres, (station.back, station.forth))

    holes = [
        Holes(
            "head_bolt",
            mount.head_bolts.size.clearance_hole,
            [(x, press.frame.head_thickness / 2) for x in mount.head_bolt_xs],
        ),
        Holes("post_bolt", base.post_bolts.size.clearance_hole, [(base.post_x, z - level) for z in base.post_rows]),
        slots("motor_slot", mount.motor_bolts, placing.motor, press.drive.motor.frame.holes_across, mount.motor_rows),
    ]
    ports = {
        "motor": Frame(placing.motor.x, placing.motor.seat - level, thickness, axis=Y),
        "guard": Frame(ZERO, top, thickness + columns.half_depth, axis=Y),  # on the press's axis
    }
    if (shaft := press.drive.countershaft) and (station := placing.countershaft) and mount.block_bolts:
        holes.append(slots("block_slot", mount.block_bolts, station, shaft.block.bolt_spacing, mount.block_rows))
        ports |= {f"block.{i}": Frame(station.x, z - level, thickness, axis=Y) for i, z in enumerate(mount.block_rows)}
    screws = press.guard.edge_screws
    tapped = [
        tapped_hole(f"guard_screw.{i}", screws, Frame(x, top, thickness / 2, axis=Y))
        for i, (x, _) in enumerate(press.guard.edge_points)
    ]
    return plate("mount-plate", press.spec.frame_material, thickness, face, holes, edge_holes=tapped, ports=ports)


def _countershaft(shaft: Countershaft, metal: Material) -> Part:
    """Plain bar: the pillow blocks and pulleys are all held by their set screws."""
    key, large = shaft.large.hub.key, shaft.span + 2 * shaft.clear
    assert key
    seats = {"large": large, "small": large + shaft.small_seat}
    ports = {"upper_block": Frame(z=large - shaft.clear)}
    for name, z in seats.items():
        ports |= {f"{name}.seat": Frame(z=z), f"{name}.key": key_seat(key, z + KEY_MARGIN)}
    bar = Step("bar", shaft.block.bore, seats["small"] + shaft.small.hub_length)
    return turned(
        "countershaft", metal, [bar], cuts=[shaft_keyway(key, z + KEY_MARGIN) for z in seats.values()], ports=ports
    )


def _add_countershaft(group: Group, press: Press, mount: Placed, driver: Placed) -> tuple[Placed, Placed]:
    """Returns its large and its small pulley."""
    counter, bolts, layout = press.drive.countershaft, press.mount.block_bolts, group.layout
    assert counter and bolts
    block = pillow_block(counter.block)
    blocks = [group.add(block, mount.port(f"block.{i}"), "foot") for i in range(2)]
    for placed in blocks:
        fasten(group, bolts, placed, "bolt.{}", 2)
    with layout.gathering() as turning:
        shaft = group.add(_countershaft(counter, press.spec.shaft_material), blocks[0].port("centre"), "upper_block")
        pulleys = []
        for name, pulley in (("large", counter.large), ("small", counter.small)):
            add_key(group, pulley.hub.key, shaft, f"{name}.key")
            pulleys.append(add_pulley(group, f"countershaft-{name}-pulley", pulley, shaft.port(f"{name}.seat")))
    layout.rotors.append(Rotor(turning, shaft.frame, driven_speed(layout, press.drive.first, driver, shaft.frame)))
    return pulleys[0], pulleys[1]


def add_drive(group: Group, press: Press, head: Placed, hub_pulley: Placed, spindle: list[Placed]) -> Placed:
    """`spindle` turns with the hub's pulley."""
    drive, sized, layout, placing = press.drive, press.mount, group.layout, press.mount.placing
    mount = group.add(_mount_plate(press), head.port("mount"), "top")
    fasten(group, sized.head_bolts, mount, "head_bolt.{}.bottom", HEAD_BOLTS)
    fasten(group, press.base.post_bolts, mount, "post_bolt.{}.top", POST_BOLTS)
    with layout.gathering() as slid:
        motor = group.add(iec_motor(drive.motor, "IM V6, shaft up"), mount.port("motor"), "foot")
        fasten(group, sized.motor_bolts, motor, "bolt.{}", 4)
        key, seat = drive.motor_pulley.hub.key, motor.port("shoulder")
        first = last = add_motor_pulley(group, "motor-pulley", drive.motor_pulley, motor, key, seat)
    movers, driven, axis = [sliding(slid, X, -placing.motor.back, placing.motor.forth)], hub_pulley, hub_pulley.frame
    if station := placing.countershaft:
        with layout.gathering() as slid:
            driven, last = _add_countershaft(group, press, mount, first)
        movers.append(sliding(slid, X, -station.back, station.forth))
    with layout.gathering() as belts:
        if station:
            add_belts(group, drive.last, last, axis, "second-")
        add_belts(group, drive.first, first, driven.frame)
    layout.rotors.append(Rotor(spindle, axis, driven_speed(layout, drive.last, last, axis)))
    layout.travels.append(Travel("tensioner", movers, working=False, removed=belts))
    return mount
