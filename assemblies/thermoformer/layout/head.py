"""The head, which hangs level from its two pins."""

from calcad.assemblies.hinges import add_fork, add_pin
from calcad.assemblies.joints import fasten
from calcad.assemblies.model.layout import Group
from calcad.assemblies.thermoformer.sizing import Thermoformer
from calcad.assemblies.thermoformer.sizing.cycle import BOARD_DENSITY, HEATER
from calcad.assemblies.thermoformer.sizing.head import SCREW_EDGE, THREAD
from calcad.calc.core.units import MM, show
from calcad.calc.thermal.heater import HEATER_DENSITY
from calcad.parts import lever
from calcad.parts.colours import BRONZE, PAPER, STEEL
from calcad.parts.frames import ZERO, Frame
from calcad.parts.heater import slab
from calcad.parts.outlines import four, rectangle
from calcad.parts.plate import EdgeHole, Holes, plate


def add_head(group: Group, sized: Thermoformer, pin: complex) -> None:
    head, spec, members, steel = sized.head, sized.spec, sized.mechanism.members, sized.spec.frame_material
    joint, lug, size, face = members.upper_joint, members.mount_lug(head), head.screws.size, rectangle(*head.size)
    corners = four(*(side / 2 - SCREW_EDGE for side in head.size))
    tapped = [EdgeHole(f"screw.{i}", size.diameter, THREAD, Frame(*at, head.platen)) for i, at in enumerate(corners)]
    holes, rating = [Holes("screw", size.clearance_hole, corners)], f", {show(sized.cycle.heater)}"
    layers = (
        plate("platen", spec.platen_material, head.platen, face, edge_holes=tapped, colour=STEEL),
        slab("heater", (*head.size, HEATER), "mica plate heater", HEATER_DENSITY, BRONZE, holes, rating),
        slab("insulation", (*head.size, head.insulation), "insulating board", BOARD_DENSITY, PAPER, holes),
        plate("top-plate", steel, head.top, face, holes),
    )
    at = Frame(pin.real * MM, ZERO, pin.imag * MM - lug - head.height)
    for part in layers:
        top = group.add(part, at)
        at = top.port("top")
    fasten(group, head.screws, top, "screw.{}.top", 4)
    length = head.mount_inside + spec.mount_arm + joint.grip / 2
    flat = plate("mount-flat", steel, head.mount.thickness, rectangle(head.mount.width, length))
    cheek = lever.lug("mount-lug", steel, joint, lug, head.mount.width)
    for way in (1, -1):
        mount = group.add(flat, at * Frame(y=way * (sized.side + joint.grip / 2 - length / 2)))
        group.weld(mount, top)
        add_fork(group, cheek, joint, pin, way * sized.side, mount)
        upper_pin = lever.pin("upper-pin", joint, spec.pin_material)
        add_pin(group, upper_pin, joint, pin, way * sized.side, way)
