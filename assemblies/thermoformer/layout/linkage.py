"""The upper levers, link rods, pedal and springs, one of each on either side."""

import cmath

from calcad.assemblies.hinges import add_fork, add_pin, in_plane
from calcad.assemblies.model.layout import Layout
from calcad.assemblies.table_layout import Ring
from calcad.assemblies.thermoformer.sizing import Thermoformer
from calcad.assemblies.thermoformer.sizing.frame import STRUT
from calcad.assemblies.thermoformer.sizing.motion import Pose
from calcad.calc.core.units import MM, Quantity, mm
from calcad.calc.elements.lever import Joint
from calcad.calc.elements.linkage import UP, towards
from calcad.parts import fasteners, lever
from calcad.parts.frames import ZERO, Frame
from calcad.parts.outlines import polygon
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate
from calcad.parts.spring import extension_spring
from calcad.parts.tube import rectangular_tube
from calcad.parts.turned import Step

CONTACT = 0.03  # mm between curved things that touch: over a mesh's chord error, and near enough to count


def _post(sized: Thermoformer, name: str, reach: Quantity, grip: Quantity | None = None) -> Part:
    """A pin whose head is a post, with a waist for the spring's loop this far from what it stands in."""
    joint, waist = sized.mechanism.members.pedal_joint, sized.mechanism.spring.diameter + 2 * MM
    steps = [
        Step("cap", *joint.head),
        Step("waist", joint.diameter, waist),
        Step("stem", joint.head[0], reach - waist / 2),
    ]
    return lever.pin(name, joint, sized.spec.pin_material, grip=grip, post=steps)


def _add_links(layout: Layout, sized: Thermoformer, pose: Pose, upper_pin: Part) -> None:
    group, members, spec = layout.group("links"), sized.mechanism.members, sized.spec
    down, link = towards(pose.upper, pose.lower), sized.mechanism.bars.link * MM
    rod = fasteners.threaded_rod(members.rod, members.rod_length(link), spec.bolt_grade)
    post = _post(sized, "pedal-link-pin", sized.frame.spring_y - sized.side - members.pedal_joint.grip / 2)
    ends = (
        (
            lever.clevis("upper-clevis", members.upper_clevis, spec.frame_material),
            pose.upper,
            down,
            upper_pin,
            members.upper_joint,
        ),
        (
            lever.clevis("pedal-clevis", members.pedal_clevis, spec.frame_material),
            pose.lower,
            -down,
            post,
            members.pedal_joint,
        ),
    )
    for way in (1, -1):
        for clevis, point, heading, pin, joint in ends:
            mouth = group.add(clevis, in_plane(point, way * sized.side, heading)).port("rod")
            group.add(fasteners.hex_nut(members.rod, spec.bolt_grade), mouth)
            add_pin(group, pin, joint, point, way * sized.side, way)
        group.add(rod, mouth * Frame(z=MM - members.pedal_clevis.tapped))


def add_linkage(layout: Layout, sized: Thermoformer, pose: Pose, top: Ring, lower: Ring) -> None:
    bars, members, steel, table = (
        sized.mechanism.bars,
        sized.mechanism.members,
        sized.spec.frame_material,
        sized.frame.table,
    )
    upper, low, fixed, base = members.upper_joint, members.pedal_joint, layout.group("frame"), table.angle.leg - 4 * MM
    # The stop lies under the lever's tail when it is at rest.
    stop = cmath.rect(1, bars.swing) * (
        -mm(members.tail) - UP * (mm(members.upper.flat.width + upper.diameter) / 2 + CONTACT)
    )
    post = lever.lug("hinge-post", steel, upper, bars.upper_hinge.imag * MM, base, [(stop.real * MM, stop.imag * MM)])
    lug = lever.lug("pedal-lug", steel, low, bars.pedal_hinge.imag * MM + table.brace_level, base)
    upper_pin = lever.pin("upper-pin", upper, sized.spec.pin_material)
    pedal_pin = lever.pin("pedal-pin", low, sized.spec.pin_material)
    arm, flat = lever.lever("upper-lever", members.upper, steel), lever.lever("pedal-flat", members.pedal, steel)
    pedal, span = layout.group("pedal"), 2 * sized.side - members.pedal.flat.thickness
    tube = rectangular_tube("pedal-tread", members.tread, span, steel)
    tread = pedal.add(tube, in_plane(pose.tread, span / 2, pose.pedal))
    for way in (1, -1):
        y = way * sized.side
        add_fork(fixed, post, upper, bars.upper_hinge, y, top.rails[-1])
        add_fork(fixed, lug, low, bars.pedal_hinge, y, lower.rails[-1])
        for part, joint, point in (
            (upper_pin, upper, bars.upper_hinge),
            (upper_pin, upper, bars.upper_hinge + stop),
            (pedal_pin, low, bars.pedal_hinge),
        ):
            add_pin(fixed, part, joint, point, y, way)
        layout.group("upper-levers").add(arm, in_plane(bars.upper_hinge, y, pose.lever))
        pedal.weld(pedal.add(flat, in_plane(bars.pedal_hinge, y, pose.pedal)), tread)
    _add_links(layout, sized, pose, upper_pin)


def add_springs(layout: Layout, sized: Thermoformer, pose: Pose, top: Ring, lower: Ring) -> None:
    """Each hangs on a post in a strut, which is welded between the table's top and its lower frame."""
    mechanism, table, fixed = sized.mechanism, sized.frame.table, layout.group("frame")
    joint: Joint = mechanism.members.pedal_joint
    wall, anchor, level = table.angle.thickness, mechanism.anchor, mechanism.anchor.imag * MM
    high, low = -wall - level, -table.brace_level - table.angle.leg - level
    face = polygon([(-STRUT / 2, low), (STRUT / 2, low), (STRUT / 2, high), (-STRUT / 2, high)])
    hole, ports = Holes("post", joint.diameter, [(ZERO, ZERO)]), {"middle": Frame(z=wall / 2)}
    strut = plate("spring-strut", sized.spec.frame_material, wall, face, [hole], ports=ports)
    post = _post(sized, "spring-post", table.end - 2 * wall - sized.frame.spring_y, wall)
    spring = extension_spring(mechanism.spring, mechanism.spring_length(pose.lower) + 2 * CONTACT * MM)
    up = towards(pose.lower, anchor)
    start = pose.lower - up * (mm(joint.diameter) / 2 + CONTACT)
    for way in (1, -1):
        y = way * (table.end - 1.5 * wall)
        fixed.weld(fixed.add(strut, in_plane(anchor, y), "middle"), top.ends[way], lower.ends[way])
        add_pin(fixed, post, joint, anchor, y, -way, wall)
        at = Frame(
            start.real * MM,
            way * sized.frame.spring_y,
            start.imag * MM,
            axis=(up.real, 0, up.imag),
            side=(up.imag, 0, -up.real),
        )
        layout.group("springs").add(spring, at)
