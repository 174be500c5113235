"""The lever, its link and the plunger."""

from calcad.assemblies.hinges import add_pin, in_plane
from calcad.assemblies.injector.sizing import Injector
from calcad.assemblies.injector.sizing.stroke import Pose
from calcad.assemblies.model.layout import Layout, Placed
from calcad.calc.core.units import MM, mm
from calcad.calc.elements.lever import Bar, Joint
from calcad.calc.elements.linkage import UP
from calcad.parts import lever
from calcad.parts.colours import BLUE, TEMPERED
from calcad.parts.detailing import Threaded
from calcad.parts.frames import ZERO
from calcad.parts.roles import Pin
from calcad.parts.turned import Step, turned


def add_lever(layout: Layout, sized: Injector, pose: Pose, head: Placed) -> None:
    arm, slider, spec, steel = sized.lever, sized.stack.slider, sized.spec, sized.spec.frame_material
    joint, length, fixed = arm.link_joint, slider.link * MM, layout.group("frame")
    eye = Joint(joint.diameter, joint.eye, joint.eye)  # a lug as thick as the lever
    lug = lever.lug("link-lug", steel, eye, sized.stack.lug, arm.link.width)
    fixed.weld(fixed.add(lug, in_plane(slider.anchor), "middle"), head)
    group, link_pin = layout.group("link"), lever.pin("link-pin", joint, spec.pin_material)
    flat = lever.lever(
        "link", Bar(arm.link, (ZERO, length), ((ZERO, joint.diameter), (length, joint.diameter))), steel, BLUE
    )
    for way in (1, -1):
        group.add(flat, in_plane(slider.anchor, way * (joint.gap + joint.cheek) / 2, pose.rear - slider.anchor))
    for point in (slider.anchor, pose.rear):
        add_pin(group, link_pin, joint, point, ZERO, -1)
    layout.group("lever").add(lever.lever("lever", arm.bar, steel), in_plane(pose.rear, ZERO, pose.heading))
    group, thread = layout.group("plunger"), arm.clevis.thread
    fork = group.add(lever.clevis("plunger-clevis", arm.clevis, steel), in_plane(pose.plunger, ZERO, -UP))
    add_pin(group, lever.pin("plunger-pin", arm.joint, spec.pin_material), arm.joint, pose.plunger, ZERO, -1)
    steps = [
        Step("spigot", thread.diameter, arm.clevis.tapped - MM),
        Step("rod", sized.stroke.plunger, sized.stack.plunger),
    ]
    plunger = turned("plunger", spec.barrel_material, steps, colour=TEMPERED, note=f"; thread the spigot {thread}")
    plunger = plunger.detailed(
        thread=Threaded.straight(str(thread), mm(thread.diameter), mm(thread.tap_drill), 0, mm(steps[0].length))
    )
    group.add(plunger.acting(Pin(sized.heated.bore - sized.stroke.plunger)), fork.port("rod"), "rod.start")
