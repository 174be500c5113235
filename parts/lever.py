"""Levers, lugs, clevises and their pins. A member lies on the xy plane, about z = 0; a pin lies along z."""

from collections.abc import Sequence

import cadquery as cq

from calcad.calc.core.units import MM, Quantity, mm, show_mm
from calcad.calc.elements.guard import Circle
from calcad.calc.elements.lever import Bar, Clevis, Joint
from calcad.calc.stock.materials import Material
from calcad.parts.cache import cached
from calcad.parts.guard import hull
from calcad.parts.part import DARK_STEEL, RED, ZERO, Colour, Part, X, Y, frame, made, tapping
from calcad.parts.plate import Corner, Holes, plate
from calcad.parts.roles import Pin
from calcad.parts.solids.primitives import box, cut, cylinder, slot
from calcad.parts.turned import Step, turned


@cached
def lever(name: str, bar: Bar, metal: Material, colour: Colour = RED) -> Part:
    """Ports: hole.N, in its middle plane; and edge, on its upper edge."""
    flat, half = bar.flat, mm(bar.flat.thickness) / 2
    body = slot(mm(flat.width), mm(bar.span[0]), mm(bar.span[1]), -half, half)
    holes = [cylinder(mm(diameter), -half, half, mm(x)) for x, diameter in bar.holes]
    ports = {f"hole.{i}": frame(x) for i, (x, _) in enumerate(bar.holes)}
    ports["edge"] = frame(y=flat.width / 2, axis=Y)
    stock = f"flat bar {flat} x {show_mm(bar.span[1] - bar.span[0] + flat.width)}"
    return made(name, cut(body, holes), metal, stock, ports, colour)


@cached
def lug(
    name: str, metal: Material, joint: Joint, height: Quantity, base: Quantity, others: Sequence[Corner] = ()
) -> Part:
    """One cheek of a fork, with its pin at the origin and its foot `height` below. `others` are further pins."""
    corner, pins = 0.5 * MM, [(ZERO, ZERO), *others]
    circles: list[Circle] = [(x, y, joint.width / 2) for x, y in pins]
    circles += [(way * (base / 2 - corner), corner - height, corner) for way in (-1, 1)]
    ports = {"middle": frame(z=joint.cheek / 2)}
    return plate(name, metal, joint.cheek, hull(circles), [Holes("pin", joint.diameter, pins)], ports=ports)


@cached
def clevis(name: str, sized: Clevis, metal: Material) -> Part:
    """Its pin is at the origin and its rod leaves along +x. Port: rod, which looks out of the tapped hole."""
    joint, length = sized.joint, mm(sized.length)
    half, grip, gap = mm(joint.width) / 2, mm(joint.grip) / 2, mm(joint.gap) / 2
    body = box((0, length), (-half, half), (-grip, grip)).fuse(cylinder(2 * half, -grip, grip))
    mouth = frame(sized.length, axis=X)
    tools: list[cq.Shape] = [
        box((-half, mm(sized.throat)), (-half, half), (-gap, gap)),
        cylinder(mm(joint.diameter), -grip, grip),
        cylinder(mm(sized.thread.diameter), -mm(sized.tapped), 0).moved(mouth),
    ]
    stock = f"bar {show_mm(joint.width)} x {show_mm(joint.grip)} x {show_mm(sized.length + joint.width / 2)}"
    return made(name, cut(body, tools), metal, stock + tapping([sized.thread.diameter]), {"rod": mouth})


@cached
def pin(name: str, joint: Joint, metal: Material, *, grip: Quantity | None = None, post: Sequence[Step] = ()) -> Part:
    """A head, or a post for a spring's loop; the shank; and a circlip's groove. Ports: shank.start, groove.start."""
    clip = joint.clip
    steps = [
        *(post or [Step("head", *joint.head)]),
        Step("shank", joint.diameter, grip or joint.grip),
        Step("groove", clip.groove_diameter, clip.groove_width),
        Step("lip", joint.diameter, joint.tail - clip.groove_width),
    ]
    return turned(name, metal, steps, colour=DARK_STEEL).acting(Pin())
