"""Joints that the machines share: bolts, keys, circlips, pulleys and belts."""

import math

from calcad.assemblies.model.layout import Group, Layout, Placed
from calcad.assemblies.model.motion import Rotor
from calcad.calc.core.units import RADIAN
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.key import Key
from calcad.calc.elements.pulley import Hub, Pulley
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.calc.elements.toothed_pulley import ToothedRim
from calcad.calc.elements.v_belt import Belt
from calcad.calc.elements.v_pulley import VRim
from calcad.calc.stock.fasteners import Fastener, Fastening, Grade
from calcad.parts import fasteners
from calcad.parts.frames import FLIP, Frame, Z
from calcad.parts.key import parallel_key
from calcad.parts.timing_belt import timing_belt, timing_pulley
from calcad.parts.v_belt import v_belt, v_pulley


def add_nut(group: Group, size: Fastener, grade: Grade, at: Frame) -> None:
    washer = group.add(fasteners.washer(size), at, "seat")
    group.add(fasteners.hex_nut(size, grade), washer.port("top"), "seat")


def fasten(group: Group, joint: Fastening, on: Placed, port: str, count: int) -> None:
    """Puts a screw in each hole. `port` has {} where the hole's number goes."""
    for i in range(count):
        mouth = seat = on.port(port.format(i))
        if joint.head == "hex":
            seat = group.add(fasteners.washer(joint.size), mouth, "seat").port("top")
        group.add(fasteners.screw(joint.head, joint.size, joint.length, joint.grade), seat, "seat")
        if joint.nut:
            add_nut(group, joint.size, joint.grade, mouth * Frame(z=-joint.grip) * FLIP)


def add_set_screw(group: Group, hub: Hub, at: Frame) -> None:
    group.add(fasteners.set_screw(hub.set_screw, hub.set_screw_length), at, "seat")


def add_pulley(group: Group, name: str, sized: Pulley, seat: Frame) -> Placed:
    """With its set screw. The key is the shaft's."""
    pulley = v_pulley if isinstance(sized.rim, VRim) else timing_pulley
    placed = group.add(pulley(sized, name), seat, "seat")
    add_set_screw(group, sized.hub, placed.port("set_screw"))
    return placed


def add_key(group: Group, key: Key | None, shaft: Placed, port: str, *, spare: bool = False) -> None:
    if key:
        group.add(parallel_key(key, spare=spare), shaft.port(port), "seat")


def add_motor_pulley(group: Group, name: str, sized: Pulley, motor: Placed, key: Key | None, seat: Frame) -> Placed:
    """It turns at the speed 1."""
    with group.layout.gathering() as keys:
        add_key(group, key, motor, "key")
    with group.layout.gathering() as turning:
        placed = add_pulley(group, name, sized, seat)
    group.layout.rotors.append(Rotor(turning, seat, 1, keys))
    return placed


def driven_speed(layout: Layout, stage: BeltStage, driver: Placed, axis: Frame) -> float:
    """About the z axis of a frame that may point either way along the driven shaft."""
    rotor = next(rotor for rotor in layout.rotors if driver in rotor.parts)
    way = (rotor.axis.inverse * axis).direction(Z)[2]
    return way * rotor.speed * float(stage.driven_speed / stage.driver_speed)


def dress_shaft(group: Group, sized: SteppedShaft, shaft: Placed, bare: str = "") -> None:
    """Adds its keys, and its circlips, each against the seat that it closes. The segment `bare` gets no hub."""
    for i, segment in enumerate(sized.segments):
        add_key(group, segment.key, shaft, f"{segment.name}.key", spare=segment.name == bare)
        if segment.clip:
            side, by = ("start", "seat") if i and sized.segments[i - 1].seat else ("end", "top")
            group.add(fasteners.circlip(segment.clip), shaft.port(f"{segment.name}.{side}"), by)


def _bearing_of(target: Frame, seen_from: Frame) -> float:
    x, y, _ = (seen_from.inverse * target).position
    return math.atan2(y, x)


def add_belts(group: Group, stage: BeltStage, driver: Placed, driven: Frame, prefix: str = "") -> Frame:
    """From a pulley to the axis of `driven`, a frame whose x axis points at a groove of the other pulley.

    Returns that frame, turned so that a timing belt's teeth fall in the grooves. Two stages may use one stock
    belt in two shapes, so the second needs a prefix to its name.
    """
    sizes = stage.driver.pitch_diameter, stage.driven.pitch_diameter, stage.centres
    away = (_bearing_of(driven, driver.port("groove.0")) + math.pi) * RADIAN
    if isinstance(stage.belt, Belt):
        assert isinstance(stage.driver, VRim)
        belt = v_belt(stage.belt, *sizes, f"{prefix}v-belt")
        for i in range(stage.driver.grooves):
            group.add(belt, driver.port(f"groove.{i}").turned(away), "driver")
        return driven
    assert isinstance(stage.driven, ToothedRim)
    belt = timing_belt(stage.belt, stage.driven.width, *sizes, -away, f"{prefix}timing-belt")
    tooth = group.add(belt, driver.port("groove.0").turned(away), "driver").port("driven") * Frame(x=stage.centres)
    return driven.turned(math.remainder(_bearing_of(tooth, driven), math.tau / stage.driven.teeth) * RADIAN)
