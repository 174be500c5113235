"""Lays out the thermoformer at its pose."""

from collections.abc import Callable
from typing import Any

from calcad.assemblies.hinges import in_plane, member
from calcad.assemblies.model.layout import Detail, Layout, Weighed
from calcad.assemblies.model.motion import Travel, following
from calcad.assemblies.thermoformer.layout.bed import add_bed
from calcad.assemblies.thermoformer.layout.head import add_head
from calcad.assemblies.thermoformer.layout.linkage import add_linkage, add_springs
from calcad.assemblies.thermoformer.sizing import Thermoformer
from calcad.calc.core.units import MM
from calcad.parts.frames import ZERO, Frame


def _pedal_travel(layout: Layout, sized: Thermoformer) -> Travel:
    bars, shown, anchor = sized.mechanism.bars, sized.spec.pose, sized.mechanism.anchor
    at = bars.at
    places: dict[str, Callable[[float], tuple[complex, complex]]] = {
        "head": lambda worked: (at(worked).head, 1),
        "upper-levers": lambda worked: (bars.upper_hinge, at(worked).lever),
        "links": lambda worked: (at(worked).upper, at(worked).lower - at(worked).upper),
        "pedal": lambda worked: (bars.pedal_hinge, at(worked).pedal),
    }

    def stretched(worked: float) -> Any:
        reach = at(worked).lower - anchor
        return in_plane(anchor, ZERO, reach).matrix * [abs(reach), 1, 1, 1]

    movers = [member(layout.in_groups(group), place, shown) for group, place in places.items()]
    return Travel("pedal", [*movers, following(layout.in_groups("springs"), stretched, shown)])


def lay_out_thermoformer(sized: Thermoformer) -> Layout:
    layout, bars = Layout(), sized.mechanism.bars
    pose = bars.at(sized.spec.pose)
    top, lower = add_bed(layout, sized)
    add_head(layout.group("head"), sized, pose.head)
    add_linkage(layout, sized, pose, top, lower)
    add_springs(layout, sized, pose, top, lower)
    layout.travels.append(_pedal_travel(layout, sized))
    layout.weighed = Weighed("moving_mass", ("head", "upper-levers", "links", "pedal"), sized.mechanism.masses.total)
    high = (pose.head.imag + 40) * MM
    layout.detail = Detail(
        "Section through the mould", Frame(z=high / 2 - 20 * MM, y=ZERO), high + 100 * MM, 1.15 * sized.mould.block[0]
    )
    return layout
