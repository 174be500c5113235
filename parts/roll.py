"""Rolls, their rubber covers, and the reels that go on them."""

from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.elements.roll import COVER, RUBBER_DENSITY, Roll
from calcad.parts.cache import cached
from calcad.parts.key import hub_keyway
from calcad.parts.part import ORIGIN, RUBBER, Colour, Part, frame, made, tapping
from calcad.parts.pulley import set_screw_hole
from calcad.parts.roles import Hub
from calcad.parts.solids.primitives import cut, cylinder, revolved


@cached
def roll(sized: Roll, name: str = "roll") -> Part:
    """Ports: start, middle, and set_screw.N."""
    hub, length, boss, hubs = sized.hub, mm(sized.length), mm(sized.boss_length), mm(sized.hub_length)
    bore, inside, radius = mm(hub.bore) / 2, mm(sized.tube.bore) / 2, mm(hub.diameter) / 2
    half = [(inside, hubs), (bore, hubs), (bore, 0), (radius, 0), (radius, boss), (mm(sized.diameter) / 2, boss)]
    body = revolved(half + [(r, length - z) for r, z in reversed(half)])
    places = sized.boss_length / 2, sized.length - sized.boss_length / 2
    screws = [set_screw_hole(each, z) for each, z in zip(sized.hubs, places, strict=True)]
    tools = [hole for _, hole in screws] + ([hub_keyway(hub.key, sized.hub_length)] if hub.key else [])
    ports = {"start": ORIGIN, "middle": frame(z=sized.length / 2)}
    ports |= {f"set_screw.{i}": seat for i, (seat, _) in enumerate(screws)}
    stock = f"round tube {sized.tube} x {show_mm(sized.face)} welded to two hubs, turned to {show_mm(sized.diameter)}"
    stock += f", bore {show_mm(hub.bore)}{tapping([hub.set_screw.diameter] * 2)}"
    return made(name, cut(body, tools), sized.material, stock, ports).acting(Hub())


@cached
def sleeve(
    name: str, bore: Quantity, outside: Quantity, width: Quantity, what: str, density: Quantity, colour: Colour
) -> Part:
    """Something bought that is wound or bonded on a roll, about the origin."""
    shape = cylinder(mm(outside), -mm(width) / 2, mm(width) / 2).cut(cylinder(mm(bore), -mm(width), mm(width)))
    designation = f"{name.replace('-', ' ')}, {show_mm(outside)} on {show_mm(bore)} dia x {show_mm(width)}"
    return Part(name, shape.Solids()[0], what, False, designation, {}, colour, density).acting(Hub())


@cached
def cover(sized: Roll) -> Part:
    return sleeve(
        "bonded-cover", sized.diameter, sized.diameter + 2 * COVER, sized.face, "rubber", RUBBER_DENSITY, RUBBER
    )
