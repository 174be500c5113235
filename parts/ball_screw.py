"""Ball screws with machined ends, and their nuts."""

import math
from functools import lru_cache

from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, mm, show_mm
from calcad.calc.elements.ball_screw import BallScrew
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.parts.colours import BEARING_STEEL
from calcad.parts.detailing import Threaded
from calcad.parts.frames import MINUS_Z, ORIGIN, Frame
from calcad.parts.outlines import polar
from calcad.parts.part import REMEMBERED, Part, bought, made
from calcad.parts.ridge import Ridge, with_ridge
from calcad.parts.roles import ScrewNut
from calcad.parts.shaft import shaft_body
from calcad.parts.shapes import box, cut, cylinder, revolved

# The nut's bore stands this far off the screw, in mm; its balls are not drawn.
RUNNING = 0.05


def ball_screw(screw: BallScrew, shaft: SteppedShaft, *, name: str = "ball-screw") -> Part:
    """A ball screw, up z from the origin. Its track is drawn as a trapezium as deep as the real one.

    Ports: start and end; NAME.start, NAME.middle and NAME.end of each segment; and NAME.key of one with a key.
    """
    plain, ports = shaft_body(shaft)
    start, thread = shaft.find("thread")
    outer, root, lead = mm(screw.diameter) / 2, mm(screw.root) / 2, mm(screw.lead)
    track = min(2 * (outer - root), 0.8 * lead)
    ridge = Ridge(root, outer, lead - 0.35 * track, lead - track, lead, 1)
    stock = message("ball screw {screw} right-hand x {length}, bought", screw=screw, length=show_mm(shaft.length))
    if len(shaft.segments) > 1:
        stock = message("{stock}, with its ends annealed and machined", stock=stock)
    drawn = Threaded.straight(str(screw), mm(screw.diameter), mm(screw.root), mm(start), mm(start + thread.length))
    part = made(name, plain, shaft.material, stock, ports)
    part = part.with_thread(with_ridge(plain, ridge, mm(start), mm(thread.length)))
    part = part.changed(condition="")  # it comes hardened, as its maker sells it
    return part.detailed(message("The ball track is as bought. Do not machine it."), thread=drawn)


def nut_holes(screw: BallScrew) -> list[tuple[Quantity, Quantity]]:
    """The (x, y) of the holes in a ball nut's flange.

    DIN 69051 form B has three at 45° on each side, and flats towards y.
    """
    angles = (side + step * math.pi / 4 for side in (0, math.pi) for step in (-1, 0, 1))
    return [(x * MM, y * MM) for x, y in (polar(mm(screw.bolt_circle) / 2, angle) for angle in angles)]


@lru_cache(REMEMBERED)
def ball_nut(screw: BallScrew) -> Part:
    """The nut of a ball screw, in outline. Its flange lies below z = 0, and its body above.

    Ports: seat; and screw.N, on the flange's free face.
    """
    bore, body, flange = mm(screw.diameter) / 2 + RUNNING, mm(screw.nut_diameter) / 2, mm(screw.flange_diameter) / 2
    low, flat = -mm(screw.flange_thickness), mm(screw.across_flats) / 2
    high = low + mm(screw.nut_length)
    shape = revolved([(bore, low), (flange, low), (flange, 0), (body, 0), (body, high), (bore, high)])
    rim = [(bore, flange, low, 0.0)]
    tools = [box((-flange, flange), y, (low, 0)).within(rim) for y in ((flat, flat + flange), (-flat - flange, -flat))]
    ports = {"seat": ORIGIN}
    for i, (x, y) in enumerate(nut_holes(screw)):
        tools.append(cylinder(mm(screw.bolt_hole), low, 0, mm(x), mm(y)))
        ports[f"screw.{i}"] = Frame(x, y, -screw.flange_thickness, axis=MINUS_Z)
    designation = message("ball nut {screw}", screw=screw)
    part = bought(designation, cut(shape, tools), designation, ports, BEARING_STEEL)
    return part.acting(ScrewNut(2 * RUNNING * MM, housed=True))
