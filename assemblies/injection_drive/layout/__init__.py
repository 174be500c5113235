"""Lays out the injection drive at its pose. The origin is at the base's rear edge, on its top."""

from calcad.assemblies.injection_drive.layout.axis import add_axis
from calcad.assemblies.injection_drive.layout.carriage import add_carriage
from calcad.assemblies.injection_drive.layout.frame import add_barrel, add_frame
from calcad.assemblies.injection_drive.sizing import InjectionDrive
from calcad.assemblies.model.layout import Detail, Layout
from calcad.assemblies.model.motion import Travel, sliding
from calcad.parts.ball_screw import ball_screw
from calcad.parts.bearings import radial_bearing
from calcad.parts.extruder import extruder_screw
from calcad.parts.frames import ZERO, Frame, X


def lay_out_injection_drive(sized: InjectionDrive, helical: bool) -> Layout:
    layout, melt = Layout(), sized.melt
    rear, front = add_frame(layout.group("frame"), sized)
    add_barrel(layout.group("barrel"), sized, front)
    group = layout.group("ball-screw")
    screw = ball_screw(sized.screw, sized.push_shaft)
    shaft = add_axis(group, sized.spec, sized.push, rear.port("screw"), 1, screw, sized.push_shaft)
    group.add(radial_bearing(sized.push.end.bearing), shaft.port("far_journal.start"), "bottom")
    group = layout.group("carriage")
    block = add_carriage(group, sized, rear)
    screw = extruder_screw(melt.flights, sized.turn_shaft)
    add_axis(group, sized.spec, sized.turn, block.port("screw"), -1, screw, sized.turn_shaft)
    travel, ahead = sized.spec.travel, sized.spec.pose * sized.spec.travel
    layout.travels.insert(0, Travel("carriage", [sliding(layout.in_groups("carriage"), X, -ahead, travel - ahead)]))
    first = -sized.push.behind
    last = sized.push.end.block + sized.carriage.gap + melt.barrel.feed_at + melt.hopper.mouth
    height = sized.frame.axis + sized.carriage.offset
    layout.detail = Detail(
        "Section through the screws", Frame((first + last) / 2, ZERO, height), height, last - first + height / 4
    )
    return layout if helical else layout.with_plain_threads()
