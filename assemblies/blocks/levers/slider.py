"""The motion and the forces of a lever that hangs on a link and pushes a plunger along a straight line."""

import cmath
import math
from dataclasses import dataclass

from calcad.calc.elements.linkage import UP, cross, towards


@dataclass(frozen=True)
class Pose:
    heading: complex
    rear: complex  # the link's pin
    plunger: complex
    hand: complex


@dataclass(frozen=True)
class Forces:
    """On the lever."""

    hand: complex
    link: complex
    plunger: complex  # upwards, and sideways from its guide


@dataclass(frozen=True)
class SliderLever:
    """A HandLever's motion, in mm. The link stands upright from `anchor` when the lever is level.

    `at(worked)` gives its `heading` and the points `rear`, `plunger` and `hand`, from 0, raised, to 1.
    `forces(pose, hand)` gives the forces `hand`, `link` and `plunger` on it. The plunger slides on the line x = `line`.
    """

    anchor: complex
    link: float
    arm: float
    length: float
    swing: float  # to each side of level, in radians

    @property
    def line(self) -> float:
        return self.anchor.real + self.arm

    def at(self, worked: float) -> Pose:
        heading = cmath.rect(1, self.swing * (1 - 2 * worked))
        aside = self.line - self.arm * heading.real - self.anchor.real
        rear = self.anchor + complex(aside, math.sqrt(self.link**2 - aside**2))
        return Pose(heading, rear, plunger=rear + self.arm * heading, hand=rear + self.length * heading)

    def forces(self, pose: Pose, hand: float, weight: float = 0) -> Forces:
        """The hand pulls square to the lever, and the lever's weight acts at its middle."""
        pull = -UP * pose.heading * hand
        along_link = towards(pose.rear, self.anchor)
        middle = (pose.rear + pose.hand) / 2
        moment = cross(pose.hand - pose.plunger, pull) + cross(middle - pose.plunger, -UP * weight)
        link = -moment / cross(pose.rear - pose.plunger, along_link) * along_link
        return Forces(hand=pull, link=link, plunger=UP * weight - pull - link)
