"""Places the upper levers, link rods, pedal and springs, one of each on either side, and gives their cases."""

import cmath
from collections.abc import Mapping

from calcad import kit
from calcad.kit import MM, ZERO, Frame, Patch, Quantity, parts
from calcad.kit.planar import UP, in_plane, towards

from .frame import STRUT, Stand
from .head import place_head
from .inputs import FormerInputs
from .mechanism import Mechanism, Task

MOVING = ("head", "upper-levers", "links", "pedal")  # groups
CONTACT = 0.03  # mm between curved things that touch: over a mesh's chord error, and near enough to count


def _post(
    name: str, given: FormerInputs, mechanism: Mechanism, *, reach: Quantity, grip: Quantity | None = None
) -> parts.Part:
    """A pin whose head is a post, with a waist for the spring's loop this far from what it stands in."""
    joint, waist = mechanism.members.pedal_joint, mechanism.spring.coil.diameter + 2 * MM
    steps = [
        parts.Step("cap", *joint.head),
        parts.Step("waist", joint.diameter, waist),
        parts.Step("stem", joint.head[0], reach - waist / 2),
    ]
    return parts.pin(name, joint, given.pin_material, grip=grip, post=steps)


def _place_hinges(
    group: kit.Group,
    given: FormerInputs,
    task: Task,
    mechanism: Mechanism,
    table: kit.Table,
    *,
    top: kit.Ring,
    lower: kit.Ring,
) -> None:
    bars, members, steel = mechanism.bars, mechanism.members, given.frame_material
    upper, pedal, base = members.upper_joint, members.pedal_joint, table.angle.leg - 4 * MM
    # The stop lies under the lever's tail when it is at rest.
    under = (members.upper.flat.width + upper.diameter).m_as("mm") / 2 + CONTACT
    stop = cmath.rect(1, bars.swing) * (members.upper.span[0].m_as("mm") - UP * under)
    post = parts.lug("hinge-post", steel, upper, bars.upper_hinge.imag * MM, base, [(stop.real * MM, stop.imag * MM)])
    lug = parts.lug("pedal-lug", steel, pedal, bars.pedal_hinge.imag * MM + table.brace_level, base)
    upper_pin = parts.pin("upper-pin", upper, given.pin_material)
    pedal_pin = parts.pin("pedal-pin", pedal, given.pin_material)
    for way in (1, -1):
        y = way * task.arms.side
        upper.place_fork(group, post, bars.upper_hinge, y=y, on=top.rails[-1])
        upper.place_pin(group, upper_pin, bars.upper_hinge, y=y, head=way)
        upper.place_pin(group, upper_pin, bars.upper_hinge + stop, y=y, head=way)
        pedal.place_fork(group, lug, bars.pedal_hinge, y=y, on=lower.rails[-1])
        pedal.place_pin(group, pedal_pin, bars.pedal_hinge, y=y, head=way)


def _place_levers(machine: kit.Draft, given: FormerInputs, mechanism: Mechanism, *, side: Quantity) -> None:
    bars, members, steel = mechanism.bars, mechanism.members, given.frame_material
    pose, pedal = bars.at(given.pose), machine.group("pedal")
    span = 2 * side - members.pedal.flat.thickness
    tread = pedal.add(
        parts.rectangular_tube("pedal-tread", members.tread, span, steel), in_plane(pose.tread, span / 2, pose.pedal)
    )
    lever, flat = parts.lever("upper-lever", members.upper, steel), parts.lever("pedal-flat", members.pedal, steel)
    for y in (side, -side):
        machine.group("upper-levers").add(lever, in_plane(bars.upper_hinge, y, pose.lever))
        pedal.weld(pedal.add(flat, in_plane(bars.pedal_hinge, y, pose.pedal)), tread)


def _place_links(
    group: kit.Group, given: FormerInputs, mechanism: Mechanism, *, side: Quantity, spring_y: Quantity
) -> None:
    members, pose, steel = mechanism.members, mechanism.bars.at(given.pose), given.frame_material
    down = towards(pose.upper, pose.lower)
    rod = parts.threaded_rod(members.rod, members.rod_length(mechanism.bars.link * MM), given.bolt_grade)
    nut = parts.hex_nut(members.rod, given.bolt_grade)
    upper_fork = parts.clevis("upper-clevis", members.upper_clevis, steel)
    lower_fork = parts.clevis("pedal-clevis", members.pedal_clevis, steel)
    pin = parts.pin("upper-pin", members.upper_joint, given.pin_material)
    post = _post("pedal-link-pin", given, mechanism, reach=spring_y - side - members.pedal_joint.grip / 2)
    for way in (1, -1):
        y = way * side
        group.add(nut, group.add(upper_fork, in_plane(pose.upper, y, down)).port("rod"))
        members.upper_joint.place_pin(group, pin, pose.upper, y=y, head=way)
        mouth = group.add(lower_fork, in_plane(pose.lower, y, -down)).port("rod")
        group.add(nut, mouth)
        members.pedal_joint.place_pin(group, post, pose.lower, y=y, head=way)
        group.add(rod, mouth * Frame(z=MM - members.pedal_clevis.tapped))


def _place_springs(
    machine: kit.Draft, given: FormerInputs, mechanism: Mechanism, stand: Stand, *, top: kit.Ring, lower: kit.Ring
) -> None:
    """Each hangs on a post in a strut, which is welded between the table's top and its lower frame."""
    table, frame, joint, anchor = stand.table, machine.group("frame"), mechanism.members.pedal_joint, mechanism.anchor
    wall = table.angle.thickness
    bottom = -table.brace_level - table.angle.leg
    outline = parts.rectangle(STRUT, -wall - bottom, bottom - anchor.imag * MM)
    hole = parts.Holes("post", joint.diameter, [(ZERO, ZERO)])
    strut = parts.plate(
        "spring-strut", given.frame_material, wall, outline, [hole], ports={"middle": Frame(z=wall / 2)}
    )
    post = _post("spring-post", given, mechanism, reach=table.end - 2 * wall - stand.spring_y, grip=wall)

    # Its loops go round the far sides of the two pins.
    end = mechanism.bars.at(given.pose).lower
    spring = parts.extension_spring(mechanism.spring.coil, (abs(anchor - end) + 2 * CONTACT) * MM + joint.diameter)
    up = towards(end, anchor)
    start = end - up * (joint.diameter.m_as("mm") / 2 + CONTACT)
    for way in (1, -1):
        y = way * (table.end - 1.5 * wall)
        frame.weld(frame.add(strut, in_plane(anchor, y), "middle"), top.ends[way], lower.ends[way])
        joint.place_pin(frame, post, anchor, y=y, head=-way, grip=wall)
        at = Frame(
            start.real * MM,
            way * stand.spring_y,
            start.imag * MM,
            axis=(up.real, 0, up.imag),
            side=(up.imag, 0, -up.real),
        )
        machine.group("springs").add(spring, at)


def place_linkage(
    machine: kit.Draft,
    given: FormerInputs,
    task: Task,
    mechanism: Mechanism,
    stand: Stand,
    *,
    top: kit.Ring,
    lower: kit.Ring,
) -> None:
    bars, members, side, at = mechanism.bars, mechanism.members, task.arms.side, mechanism.bars.at
    lug = members.mount_lug(task.head)
    place_head(
        machine.group("head"), given, task.head, members.upper_joint, pin=at(given.pose).head, lug=lug, side=side
    )
    _place_hinges(machine.group("frame"), given, task, mechanism, stand.table, top=top, lower=lower)
    _place_levers(machine, given, mechanism, side=side)
    _place_links(machine.group("links"), given, mechanism, side=side, spring_y=stand.spring_y)
    _place_springs(machine, given, mechanism, stand, top=top, lower=lower)

    linkage = kit.Linkage(machine, "pedal", pose=given.pose)
    linkage.member("head", lambda worked: (at(worked).head, 1))
    linkage.member("upper-levers", lambda worked: (bars.upper_hinge, at(worked).lever))
    linkage.member("links", lambda worked: (at(worked).upper, at(worked).lower - at(worked).upper))
    linkage.member("pedal", lambda worked: (bars.pedal_hinge, at(worked).pedal))
    linkage.spring("springs", anchor=mechanism.anchor, end=lambda worked: at(worked).lower)


def cases(given: FormerInputs, task: Task, mechanism: Mechanism, values: Mapping[str, Quantity]) -> list[kit.Case]:
    """Closed, under the closing force."""
    members, loads, allowed = mechanism.members, mechanism.loads, task.allowed
    in_head = Patch("hole.2", members.upper_joint.diameter, length=members.upper.flat.thickness)
    upper = members.upper_lever.case(
        members.upper, values, part="upper-lever", loaded=in_head, force=loads.head, allowable=allowed
    )

    # The tread takes the twist of its own weld, so the foot is put in the flat's plane: on its edge.
    tread = Patch("edge", size=(members.tread.width, members.pedal.flat.thickness), offset=(task.arms.pedal, 0, 0))
    pedal = members.pedal_lever.case(
        members.pedal, values, part="pedal-flat", loaded=tread, force=loads.foot, allowable=allowed
    )

    # A mount flat bears on the top plate's edge, and the weld at its inner end holds it down.
    width, inside, fork, strip = task.head.mount.width, task.head.mount_inside, members.upper_joint.grip, 2 * MM
    half = (inside + given.mount_arm + fork / 2) / 2
    lugs = Patch("top", size=(width, fork), offset=(0, half - fork / 2, 0))
    edge = Patch("bottom", size=(width, strip), offset=(0, inside - strip / 2 - half, 0))
    weld = Patch("bottom", size=(width, strip), offset=(0, strip / 2 - half, 0))
    mount = kit.Case(
        name="mount_flat",
        part="mount-flat",
        loads=[kit.Load(lugs, (0, 0, -values["mount_flat.load"]))],
        supports=[kit.Support(edge, "x z ry"), kit.Support(weld, "x y z")],
        allowable=allowed,
        stress=values["mount_flat.stress"],
    )
    return [upper, pedal, mount]
