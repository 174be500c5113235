"""Lays out the injector at its pose."""

from calcad.assemblies.hinges import member
from calcad.assemblies.injector.layout.barrel import add_barrel, add_mould
from calcad.assemblies.injector.layout.frame import add_frame
from calcad.assemblies.injector.layout.lever import add_lever
from calcad.assemblies.injector.sizing import Injector
from calcad.assemblies.model.layout import Detail, Layout
from calcad.assemblies.model.motion import Travel
from calcad.calc.core.units import MM
from calcad.parts.frames import ZERO, Frame


def lay_out_injector(sized: Injector) -> Layout:
    layout, stack = Layout(), sized.stack
    pose = stack.slider.at(sized.spec.pose)
    base, head = add_frame(layout.group("frame"), sized)
    add_mould(layout.group("mould"), sized, base)
    add_barrel(layout.group("barrel"), sized)
    add_lever(layout, sized, pose, head)
    at, shown, anchor = stack.slider.at, sized.spec.pose, stack.slider.anchor
    movers = [
        member(layout.in_groups("link"), lambda worked: (anchor, at(worked).rear - anchor), shown),
        member(layout.in_groups("lever"), lambda worked: (at(worked).rear, at(worked).heading), shown),
        member(layout.in_groups("plunger"), lambda worked: (at(worked).plunger, 1), shown),
    ]
    layout.travels.append(Travel("lever", movers))
    high = max(pose.plunger.imag, pose.rear.imag) * MM + 50 * MM
    layout.detail = Detail(
        "Section through the barrel",
        Frame(stack.line / 2, ZERO, high / 2 - 30 * MM),
        high + 100 * MM,
        2 * stack.line + 100 * MM,
    )
    return layout
