"""Levers, lugs, clevises and their pins. A member lies on the xy plane, about z = 0; a pin lies along z."""

import math
from collections.abc import Sequence

from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, mm, show_mm
from calcad.calc.elements.guard import Circle
from calcad.calc.elements.lever import Bar, Clevis, Joint
from calcad.calc.stock.materials import Material
from calcad.parts.colours import DARK_STEEL, RED, Colour
from calcad.parts.frames import ZERO, Frame, X, Y
from calcad.parts.outlines import Corner, hull
from calcad.parts.part import Part, joined, made, tapping
from calcad.parts.plate import Holes, plate
from calcad.parts.roles import Pin
from calcad.parts.shapes import Bulk, box, cut, cylinder, drilling, fuse, net, slot
from calcad.parts.turned import Step, turned


def lever(name: str, bar: Bar, metal: Material, colour: Colour = RED) -> Part:
    """A flat with round ends and pin holes. It lies along x, about z = 0.

    Ports: hole.N, in its middle plane; and edge, on its upper edge.

    Args:
        name: Its name in the parts list and in file names.
        bar: Its stock size, the centres of its round ends, and the place and diameter of each hole.
        metal: Its material.
        colour: Red, green, blue and opacity, each from 0 to 1.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> holes = (0 * kit.MM, 10 * kit.MM), (200 * kit.MM, 10 * kit.MM)
    >>> bar = kit.parts.Bar(kit.stock_sizes.FLAT.read("30x8"), (0 * kit.MM, 200 * kit.MM), holes)
    >>> kit.parts.lever("link", bar, steel).designation
    'flat bar 30x8 x 230'
    """
    flat, half = bar.flat, mm(bar.flat.thickness) / 2
    body = slot(mm(flat.width), mm(bar.span[0]), mm(bar.span[1]), -half, half)
    holes = [cylinder(mm(diameter), -half, half, mm(x)) for x, diameter in bar.holes]
    ports = {f"hole.{i}": Frame(x) for i, (x, _) in enumerate(bar.holes)}
    ports["edge"] = Frame(y=flat.width / 2, axis=Y)
    stock = message("flat bar {flat} x {length}", flat=flat, length=show_mm(bar.span[1] - bar.span[0] + flat.width))
    return made(name, cut(body, holes), metal, stock, ports, colour)


def lug(
    name: str, metal: Material, joint: Joint, height: Quantity, base: Quantity, others: Sequence[Corner] = ()
) -> Part:
    """One cheek of a fork. It lies on the xy plane, with its pin at the origin.

    Ports: middle, on the pin and halfway through; bottom and top; and pin.N.top and pin.N.bottom.

    Args:
        name: Its name in the parts list and in file names.
        metal: Its material.
        joint: The pin's diameter, and the thicknesses of the lever and of each cheek.
        height: From the pin down y to its foot.
        base: The width of its foot.
        others: The (x, y) of further pins.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> joint = kit.SizedJoint(diameter=10 * kit.MM, eye=8 * kit.MM, cheek=5 * kit.MM)
    >>> kit.parts.lug("lug", steel, joint, 30 * kit.MM, 40 * kit.MM).port("middle").position
    (0.0, 0.0, 2.5)
    """
    corner, pins = 0.5 * MM, [(ZERO, ZERO), *others]
    circles: list[Circle] = [(x, y, joint.width / 2) for x, y in pins]
    circles += [(way * (base / 2 - corner), corner - height, corner) for way in (-1, 1)]
    ports = {"middle": Frame(z=joint.cheek / 2)}
    return plate(name, metal, joint.cheek, hull(circles), [Holes("pin", joint.diameter, pins)], ports=ports)


def clevis(name: str, sized: Clevis, metal: Material) -> Part:
    """A fork for the end of a threaded rod. Its pin is at the origin, along z, and its rod leaves along +x.

    Ports: rod, which looks out of the tapped hole.

    Args:
        name: Its name in the parts list and in file names.
        sized: Its joint, the depth of its slot from the pin, and the rod's thread.
        metal: Its material.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> joint = kit.SizedJoint(diameter=10 * kit.MM, eye=8 * kit.MM, cheek=5 * kit.MM)
    >>> sized = kit.parts.Clevis(joint, 30 * kit.MM, kit.stock_sizes.FASTENER.read("M8"))
    >>> list(kit.parts.clevis("fork", sized, steel).ports)
    ['rod']
    """
    joint, length = sized.joint, mm(sized.length)
    half, grip, gap = mm(joint.width) / 2, mm(joint.grip) / 2, mm(joint.gap) / 2
    throat = mm(sized.throat)

    def nose(depth: float) -> Bulk:
        """The round end: half of a cylinder about the pin."""
        return math.pi / 2 * half**2 * depth, -4 * half / (3 * math.pi), 0.0, 0.0

    round_end = cylinder(2 * half, -grip, grip).counting(nose(2 * grip))
    body = fuse(box((0, length), (-half, half), (-grip, grip)), round_end)
    between_cheeks = net([nose(2 * gap), box((0, throat), (-half, half), (-gap, gap)).bulk])
    mouth = Frame(sized.length, axis=X)
    tools = [
        box((-half, throat), (-half, half), (-gap, gap)).counting(between_cheeks),
        cylinder(mm(joint.diameter), -grip, grip).counting_share(1 - gap / grip),
        drilling(sized.thread.diameter, sized.tapped, mouth).counting_share(
            min(1, (length - throat) / mm(sized.tapped))
        ),
    ]
    stock = message(
        "bar {width} x {height} x {length}",
        width=show_mm(joint.width),
        height=show_mm(joint.grip),
        length=show_mm(sized.length + joint.width / 2),
    )
    return made(name, cut(body, tools), metal, joined(stock, tapping([sized.thread.diameter])), {"rod": mouth})


def pin(name: str, joint: Joint, metal: Material, *, grip: Quantity | None = None, post: Sequence[Step] = ()) -> Part:
    """A pin up z from the origin: a head, the shank, and a circlip's groove.

    Ports: NAME.start and NAME.end of head, shank, groove and lip.

    Args:
        name: Its name in the parts list and in file names.
        joint: The pin's diameter, and the thicknesses of the lever and of each cheek.
        metal: Its material.
        grip: The shank's length. Left out, that of the joint.
        post: Steps in place of the head, such as a post for a spring's loop.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> joint = kit.SizedJoint(diameter=10 * kit.MM, eye=8 * kit.MM, cheek=5 * kit.MM)
    >>> kit.parts.pin("pin", joint, steel).role == kit.parts.Pin()
    True
    """
    clip = joint.clip
    steps = [
        *(post or [Step("head", *joint.head)]),
        Step("shank", joint.diameter, grip or joint.grip),
        Step("groove", clip.groove_diameter, clip.groove_width),
        Step("lip", joint.diameter, joint.tail - clip.groove_width),
    ]
    return turned(name, metal, steps, colour=DARK_STEEL).acting(Pin())
