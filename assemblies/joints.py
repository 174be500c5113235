"""Joints that every machine uses: bolts, keyed pulleys and belts."""

import math

from calcad.assemblies.layout import Group, Placed
from calcad.calc.belt_stage import BeltStage
from calcad.calc.fasteners import Fastener, Fastening, Grade
from calcad.calc.units import RADIAN
from calcad.calc.v_pulley import VPulley
from calcad.parts import fasteners
from calcad.parts.key import parallel_key
from calcad.parts.part import FLIP, Frame, frame, turn
from calcad.parts.v_belt import v_belt
from calcad.parts.v_pulley import v_pulley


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
            add_nut(group, joint.size, joint.grade, mouth * frame(z=-joint.grip) * FLIP)


def key_on_pulley(group: Group, name: str, pulley: VPulley, seat: Frame, keyway: Frame) -> Placed:
    """A pulley with its key and set screw."""
    group.add(parallel_key(pulley.key), keyway, "seat")
    placed = group.add(v_pulley(pulley, name), seat, "seat")
    group.add(fasteners.set_screw(pulley.set_screw, pulley.set_screw_length), placed.port("set_screw"), "seat")
    return placed


def add_belts(group: Group, stage: BeltStage, driver: Placed, driven: Placed, prefix: str = "") -> None:
    """Two stages may use one stock belt in two shapes, so the second needs a prefix to its name."""
    belt = v_belt(stage.belt, stage.driver, stage.driven, stage.centres, f"{prefix}v-belt")
    for i in range(stage.count):
        groove = driven.port(f"groove.{i}")
        (x, y, _), _ = (groove.inverse * driver.port(f"groove.{i}")).toTuple()
        group.add(belt, groove * turn(math.atan2(y, x) * RADIAN), "driven")
