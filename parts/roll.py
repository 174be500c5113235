"""Rolls, their rubber covers, and the reels that go on them."""

from calcad.calc.core.messages import message
from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.elements.roll import COVER, RUBBER_DENSITY, Roll
from calcad.parts.colours import RUBBER, Colour
from calcad.parts.frames import ORIGIN, Frame
from calcad.parts.key import hub_keyway
from calcad.parts.part import Part, bought, made, tapping
from calcad.parts.pulley import set_screw_hole
from calcad.parts.roles import Hub
from calcad.parts.shapes import FAR, cut, cylinder, revolved


def roll(sized: Roll, name: str = "roll") -> Part:
    """Ports: start, middle, and set_screw.N."""
    hub, length, boss, hubs = sized.hub, mm(sized.length), mm(sized.boss_length), mm(sized.hub_length)
    bore, inside, radius = mm(hub.bore) / 2, mm(sized.tube.bore) / 2, mm(hub.diameter) / 2
    half = [(inside, hubs), (bore, hubs), (bore, 0), (radius, 0), (radius, boss), (mm(sized.diameter) / 2, boss)]
    body = revolved(half + [(r, length - z) for r, z in reversed(half)])
    places = sized.boss_length / 2, sized.length - sized.boss_length / 2
    screws = [set_screw_hole(each, z) for each, z in zip(sized.hubs, places, strict=True)]
    tools = [hole for _, hole in screws]
    if hub.key:
        tools.append(hub_keyway(hub.key, sized.hub_length).within([(bore, FAR, 0, hubs)]))
    ports = {"start": ORIGIN, "middle": Frame(z=sized.length / 2)}
    ports |= {f"set_screw.{i}": seat for i, (seat, _) in enumerate(screws)}
    stock = message(
        "round tube {tube} x {face} welded to two hubs, turned to {diameter}, bore {bore}{tapping}",
        tube=sized.tube,
        face=show_mm(sized.face),
        diameter=show_mm(sized.diameter),
        bore=show_mm(hub.bore),
        tapping=tapping([hub.set_screw.diameter] * 2),
    )
    return made(name, cut(body, tools), sized.material, stock, ports).acting(Hub())


def sleeve(
    name: str, bore: Quantity, outside: Quantity, width: Quantity, what: str, density: Quantity, colour: Colour
) -> Part:
    """Something bought that is wound or bonded on a roll.

    Ports: origin, in its middle.

    Args:
        name: Its name in the parts list and in file names.
        bore: Its inside diameter.
        outside: Its outside diameter.
        width: Along z.
        what: What it is made of, for the parts list.
        density: For its mass.
        colour: Red, green, blue and opacity, each from 0 to 1.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> sizes = 40 * kit.MM, 60 * kit.MM, 200 * kit.MM
    >>> kit.parts.sleeve("foil-reel", *sizes, "foil", steel.density, (0.9, 0.9, 0.9, 1)).designation
    'foil reel, 60 on 40 dia x 200'
    """
    half = mm(width) / 2
    shape = cut(cylinder(mm(outside), -half, half), [cylinder(mm(bore), -half, half)])
    designation = message(
        "{what}, {outside} on {bore} dia x {width}",
        what=name.replace("-", " "),
        outside=show_mm(outside),
        bore=show_mm(bore),
        width=show_mm(width),
    )
    return bought(name, shape, designation, {}, colour, made_of=what, density=density).acting(Hub())


def cover(sized: Roll) -> Part:
    return sleeve(
        "bonded-cover", sized.diameter, sized.diameter + 2 * COVER, sized.face, "rubber", RUBBER_DENSITY, RUBBER
    )
