"""Lays out the laminator, with full reels on its spindles and the winding roll empty."""

from dataclasses import replace

from calcad.assemblies.joints import add_nut
from calcad.assemblies.laminator.sizing import FOIL_DENSITY, PAPER_DENSITY, Laminator
from calcad.assemblies.model.layout import Group, Layout, Placed
from calcad.assemblies.table_layout import corner_post, side_member
from calcad.assemblies.transmission.layout import add_transmission
from calcad.assemblies.transmission.layout.frame import RailHole
from calcad.assemblies.transmission.layout.shafts import add_blocks, add_line_shaft, bolt_blocks, shaft_frame
from calcad.assemblies.transmission.sizing.drive import Station
from calcad.assemblies.transmission.sizing.rules import SET_BACK
from calcad.calc.core.units import Quantity, round_up
from calcad.parts import fasteners
from calcad.parts.angle import angle
from calcad.parts.colours import FOIL, PAPER
from calcad.parts.frames import FLIP, Frame
from calcad.parts.part import Part
from calcad.parts.roll import cover, sleeve


def _hole(sized: Laminator, at: Station) -> RailHole:
    return RailHole(at, sized.idle.block.bolt_spacing, sized.idle.inset, sized.idle.bolts)


def _add_roll(group: Group, sized: Laminator, at: Station, wound: Part, diameter: Quantity, way: int = 1) -> None:
    """The web turns it, as the winding roll draws."""
    place, winder = shaft_frame(sized.idle, sized.transmission.frame.width, at, 1), group.layout.in_groups("output")[0]
    speed = next(rotor.speed for rotor in group.layout.rotors if winder in rotor.parts)
    speed *= way * float(sized.spec.roll_diameter / diameter)
    add_line_shaft(group, sized.idle, place, speed, "idle-shaft", roll_name="idle-roll", wound=wound)


def _add_nip(group: Group, sized: Laminator) -> None:
    """The upper blocks hang on the lower ones' studs, and their nuts set the nip."""
    idle, bed, grade = sized.idle, sized.transmission.frame, sized.spec.bolt_grade
    upper = replace(sized.nip_at, z=sized.nip_at.z + sized.nip_diameter)
    assert idle.roll
    rubber, foot, stack = cover(idle.roll), idle.block.foot_thickness, idle.bolts.nut_stack
    for at, way in ((sized.nip_at, 1), (upper, -1)):
        _add_roll(group, sized, at, rubber, sized.nip_diameter, way)
    length = round_up(upper.z + idle.block.centre_height + bed.angle.thickness + 2 * stack)
    stud = fasteners.threaded_rod(idle.bolts, length, grade)
    for at, grip in ((sized.nip_at, foot + bed.angle.thickness), (upper, foot)):
        for block in add_blocks(group, idle, bed.width, at, hanging=at is upper):
            for seat in (block.port(f"bolt.{i}") for i in range(2)):
                add_nut(group, idle.bolts, grade, seat)
                add_nut(group, idle.bolts, grade, seat * Frame(z=-grip) * FLIP)
                if at is not upper:
                    group.add(stud, seat * Frame(z=-grip - stack))


def _add_stand(group: Group, sized: Laminator, rails: dict[int, Placed]) -> None:
    stand, steel, half = sized.stand, sized.spec.frame_material, sized.transmission.frame.width / 2 - SET_BACK
    y, wall = sized.paper_at.y, stand.angle.thickness
    holes = [replace(_hole(sized, sized.paper_at), inset=sized.idle.inset - SET_BACK).along(y + stand.half_length, 1)]
    top = angle("stand-top", stand.angle, 2 * stand.half_length, steel, holes)
    post = angle("stand-post", stand.angle, stand.height - wall, steel)
    for side, rail in rails.items():
        beam = group.add(top, side_member(side, half, y + side * stand.half_length, stand.height))
        for way in (1, -1):
            at = corner_post((side, way), side * (half - wall), y + way * stand.half_length, stand.height - wall)
            group.weld(group.add(post, at), beam, rail)


def lay_out_laminator(sized: Laminator) -> Layout:
    layout, spec, bed = Layout(), sized.spec, sized.transmission.frame
    rails = add_transmission(layout, sized.transmission, [_hole(sized, at) for at in (sized.nip_at, sized.paper_at)])
    _add_nip(layout.group("nip"), sized)
    _add_stand(layout.group("frame"), sized, rails)
    foil_at = replace(sized.paper_at, z=sized.paper_at.z + sized.stand.height)
    reels = (
        ("paper", sized.paper_at, bed.angle, spec.reel_diameter, PAPER_DENSITY, PAPER),
        ("foil", foil_at, sized.stand.angle, spec.foil_reel_diameter, FOIL_DENSITY, FOIL),
    )
    for name, at, under, diameter, density, colour in reels:
        group = layout.group(f"{name}-spindle")
        reel = sleeve(f"{name}-reel", spec.roll_diameter, diameter, spec.web_width, name, density, colour)
        _add_roll(group, sized, at, reel, diameter)
        bolt_blocks(group, sized.transmission, sized.idle, at, under)
    return layout
