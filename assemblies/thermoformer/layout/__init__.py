"""Lays out the thermoformer at its pose."""

from calcad.assemblies.layout import Detail, Layout, Weighed
from calcad.assemblies.thermoformer.layout.bed import add_bed
from calcad.assemblies.thermoformer.layout.head import add_head
from calcad.assemblies.thermoformer.layout.linkage import add_linkage, add_springs
from calcad.assemblies.thermoformer.sizing import Thermoformer
from calcad.calc.units import MM
from calcad.parts.part import ZERO, frame


def lay_out_thermoformer(sized: Thermoformer) -> Layout:
    layout, bars = Layout(), sized.mechanism.bars
    pose = bars.at(sized.spec.pose)
    top, lower = add_bed(layout, sized)
    add_head(layout.group("head"), sized, pose.head)
    add_linkage(layout, sized, pose, top, lower)
    add_springs(layout, sized, pose, top, lower)
    layout.weighed = Weighed("moving_mass", ("head", "upper-levers", "links", "pedal"), sized.mechanism.masses.total)
    high = (pose.head.imag + 40) * MM
    layout.detail = Detail(
        "Section through the mould", frame(z=high / 2 - 20 * MM, y=ZERO), high + 100 * MM, 1.15 * sized.mould.block[0]
    )
    return layout
