"""A line shaft with its blocks, pulleys and roll."""

from calcad.assemblies.joints import add_pulley, add_set_screw, dress_shaft, fasten
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.motion import Rotor
from calcad.assemblies.transmission.sizing import Transmission
from calcad.assemblies.transmission.sizing.drive import Station
from calcad.assemblies.transmission.sizing.line_shaft import LineShaft
from calcad.calc.core.units import Quantity
from calcad.calc.stock.bars import Angle
from calcad.calc.stock.fasteners import fastening
from calcad.parts.bearings import pillow_block
from calcad.parts.frames import MINUS_Z, Frame
from calcad.parts.part import Part
from calcad.parts.roll import roll
from calcad.parts.shaft import stepped_shaft

END_FOR_END = Frame(axis=MINUS_Z, side=(-1, 0, 0))  # keeps the keyway on +y


def inwards(side: int, x: Quantity, at: Station, *, up: int = 1) -> Frame:
    """On a shaft's axis at this distance from the middle, looking in from that side, with y up or down."""
    return Frame(side * x, at.y, at.z, axis=(-side, 0, 0), side=(0, -side * up, 0))


def shaft_frame(line: LineShaft, width: Quantity, at: Station, side: int) -> Frame:
    """Of a shaft whose near end is on this side."""
    return inwards(side, width / 2 - line.inset + line.duty.bearings[0], at)


def add_blocks(group: Group, line: LineShaft, width: Quantity, at: Station, *, hanging: bool = False) -> list[Placed]:
    block, x = pillow_block(line.block), width / 2 - line.inset
    return [group.add(block, inwards(side, x, at, up=1 if hanging else -1), "centre") for side in (1, -1)]


def bolt_blocks(group: Group, sized: Transmission, line: LineShaft, at: Station, under: Angle) -> None:
    grip = line.block.foot_thickness + under.thickness
    joint = fastening(line.bolts, sized.spec.bolt_grade, "hex", grip, nut=True)
    for block in add_blocks(group, line, sized.frame.width, at):
        fasten(group, joint, block, "bolt.{}", 2)


def add_line_shaft(
    group: Group,
    line: LineShaft,
    at: Frame,
    speed: float,
    name: str,
    pulleys: tuple[str, str] = ("", ""),
    roll_name: str = "",
    wound: Part | None = None,
) -> Placed | None:
    """Returns its far pulley. `wound` goes on its roll."""
    with group.layout.gathering() as turning:
        shaft = group.add(stepped_shaft(line.shaft, name), at)
        dress_shaft(group, line.shaft, shaft, bare="" if line.far else "far")
        if line.near:
            add_pulley(group, pulleys[0], line.near, shaft.port("near.start"))
        far = add_pulley(group, pulleys[1], line.far, shaft.port("far.end") * END_FOR_END) if line.far else None
        if sized := line.roll:
            part = roll(sized, roll_name)
            placed = group.add(part, shaft.port("hub.start"), "start")
            for i in range(2):
                add_set_screw(group, sized.hub, placed.port(f"set_screw.{i}"))
            if wound:
                group.add(wound, placed.port("middle"))
    group.layout.rotors.append(Rotor(turning, at, speed))
    return far
