"""Power screws and their flanged nuts."""

import cadquery as cq

from calcad.calc.core.units import DEGREE, MM, REV, Quantity, mm, show_mm, tan
from calcad.calc.elements.key import KEY_MARGIN
from calcad.calc.elements.nut import FLANGE_SCREWS, FlangedNut
from calcad.calc.elements.power_screw import PowerScrew, ScrewEnd
from calcad.calc.stock.thread import Thread, check_turns
from calcad.parts.cache import cached
from calcad.parts.detailing import Threaded, size
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.part import BRONZE, ZERO, Frame, Part, frame, made, turn
from calcad.parts.roles import ScrewNut
from calcad.parts.solids.helix import Ridge, sewn, split_off, threaded, with_thread
from calcad.parts.solids.primitives import cut, cylinder
from calcad.parts.turned import HoleCircle, Step, round_bar, stepped


def thread_angle(thread: Thread, distance: Quantity) -> Quantity:
    return distance / thread.lead * REV


def along_thread(thread: Thread, distance: Quantity) -> Frame:
    """From one thread port to another in phase with it, this far along the axis."""
    return frame(z=distance) * turn(thread_angle(thread, distance))


def _ridge(thread: Thread, inner: Quantity, outer: Quantity, allowance: Quantity, length: Quantity) -> Ridge:
    check_turns(thread, length)
    # A square thread has no flank to thin it by, so it borrows the trapezoidal one's backlash.
    width = thread.pitch / 2 - allowance * tan(thread.flank_angle if thread.form != "square" else 15 * DEGREE)
    widths = (mm(width - (d - thread.mean) * tan(thread.flank_angle)) for d in (inner, outer))
    return Ridge(mm(inner) / 2, mm(outer) / 2, next(widths), next(widths), mm(thread.pitch), thread.starts)


def _thread_note(thread: Thread, major: Quantity, minor: Quantity) -> str:
    pitch, lead, angle = size(mm(thread.pitch)), size(mm(thread.lead)), size(2 * thread.flank_angle.m_as("deg"))
    return (
        f"Thread {thread}, right-hand: pitch {pitch}, lead {lead}, {angle}° between flanks, "
        f"major Ø{size(mm(major))}, minor Ø{size(mm(minor))}."
    )


def _turned_end(end: ScrewEnd) -> tuple[cq.Shape, dict[str, Frame]]:
    """Below z = 0, where the thread begins."""
    body, ports = stepped(
        [
            Step("tip", end.key.shaft, end.groove_start),
            Step("groove", end.circlip.groove_diameter, end.circlip.groove_width),
            Step("seat", end.key.shaft, end.length - end.hub_start),
        ]
    )
    start, down = end.hub_start + KEY_MARGIN, frame(z=-end.length)
    ports["key"] = key_seat(end.key, start)
    shape = cut(body, [shaft_keyway(end.key, start)]).translate(cq.Vector(0, 0, -mm(end.length)))
    return shape, {name: down * port for name, port in ports.items()}


@cached
def power_screw(screw: PowerScrew, *, helical: bool = True, name: str = "screw") -> Part:
    """Ports: thread, where it begins; with a turned end also tip.start, groove.start, seat.start, key.

    A plain screw is a rod of the major diameter.
    """
    thread, length = screw.thread, screw.threaded_length
    end, ports = _turned_end(screw.end) if screw.end else (None, {})
    rod = cylinder(mm(thread.major), 0, mm(length))
    shape = plain = rod.fuse(end).clean() if end else rod
    if helical:
        shape = with_thread(shape, _ridge(thread, thread.root, thread.major, thread.allowance, length), 0, mm(length))
    stock = f"{thread} right-hand threaded bar x {show_mm(screw.length)}"
    part = made(name, shape, screw.material, stock, {"thread": frame(), **ports})
    drawn = Threaded.straight(str(thread), mm(thread.major), mm(thread.root), 0, mm(length))
    note = _thread_note(thread, thread.major, thread.root)
    least = f"The minor diameter must not be under Ø{size(mm(thread.least_root))}."
    return part.acting(None, plain if helical else None).detailed(note, least, thread=drawn)


def flange_holes(nut: FlangedNut, diameter: Quantity, depth: Quantity, *, tapped: bool = False) -> HoleCircle:
    """The flange's hole pattern, for the nut and for what it is bolted to."""
    return HoleCircle("nut_screw", FLANGE_SCREWS, nut.bolt_circle, diameter, ZERO, depth, tapped)


@cached
def flanged_nut(nut: FlangedNut, *, helical: bool = True, name: str = "nut") -> Part:
    """Ports: thread, at the flange's free face; flange.end, its seat; nut_screw.N.bottom.

    A plain nut is bored to the screw's major diameter.
    """
    thread = nut.thread
    body, ports = stepped(
        [
            Step("flange", nut.flange_diameter, nut.flange_height),
            Step("body", nut.body_diameter, nut.length - nut.flange_height),
        ]
    )
    holes = flange_holes(nut, nut.screws.clearance_hole, nut.flange_height)
    shape = cut(body, holes.tools())
    plain = cut(shape, [cylinder(mm(thread.major), 0, mm(nut.length))])
    if helical:
        groove = _ridge(thread, thread.nut_minor, thread.nut_major, 0 * MM, nut.length)
        faces, *outlines = threaded(groove, mm(nut.length))
        outside = shape.Faces()
        for z, outline in zip((0, mm(nut.length)), outlines, strict=True):
            flat, outside = split_off(cq.Compound.makeCompound(outside), z)
            faces.append(cq.Face.makeFromWires(flat.outerWire(), [*flat.innerWires(), outline]))
        shape = sewn([*faces, *outside])
    else:
        shape = plain
    stock = f"{round_bar(nut.flange_diameter, nut.length)}, threaded {thread} right-hand"
    part = made(name, shape, nut.material, stock, {"thread": frame(), **ports, **holes.ports()}, BRONZE)
    drawn = Threaded.straight(str(thread), mm(thread.major), mm(thread.nut_minor), 0, mm(nut.length), internal=True)
    note = _thread_note(thread, thread.nut_major, thread.nut_minor)
    return part.acting(ScrewNut(housed=True), plain if helical else None).detailed(note, thread=drawn)
