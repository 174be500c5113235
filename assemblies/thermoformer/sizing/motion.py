"""The linkage as a four-bar: its joints and their forces at any pose. Both sides are taken together.

The origin is under the mould's middle on the table's top, and the operator stands towards +x.
"""

import cmath
from dataclasses import dataclass

from calcad.calc.elements.linkage import UP, cross, joint, towards


@dataclass(frozen=True)
class Pose:
    lever: complex  # the upper levers' heading
    head: complex  # their pins in the head
    upper: complex  # the link's two ends
    lower: complex
    pedal: complex  # its heading
    tread: complex


@dataclass(frozen=True)
class Weights:
    """In newtons, each with its distance along its lever."""

    head: float
    lever: tuple[float, float]
    link: float
    pedal: tuple[float, float]


@dataclass(frozen=True)
class Forces:
    link: float  # tension
    foot: float  # downwards; negative where the pedal would have to be pulled up
    upper_hinge: float
    pedal_hinge: float


@dataclass(frozen=True)
class FourBar:
    """Closed, the upper levers and the pedal are level."""

    upper_hinge: complex
    pedal_hinge: complex
    lever: float  # from its hinge to the head
    lever_arm: float  # and to the link
    pedal_arm: float
    link_arm: float
    swing: float  # of the upper levers, in radians

    @property
    def link(self) -> float:
        return abs(self.upper_hinge + self.lever_arm - self.pedal_hinge - self.link_arm)

    def at(self, worked: float) -> Pose:
        lever = cmath.rect(1, self.swing * (1 - worked))
        upper = self.upper_hinge + self.lever_arm * lever
        lower = joint(self.pedal_hinge, self.link_arm, upper, self.link, self.pedal_hinge + self.link_arm)
        pedal = towards(self.pedal_hinge, lower)
        return Pose(
            lever, self.upper_hinge + self.lever * lever, upper, lower, pedal, self.pedal_hinge + self.pedal_arm * pedal
        )

    def forces(self, pose: Pose, weights: Weights, spring: complex, closing: float = 0) -> Forces:
        """`spring` pulls on the link's lower pin, and `closing` pushes the head up."""
        along = towards(pose.upper, pose.lower)
        on_lever = [
            (self.lever, UP * (closing - weights.head)),
            (weights.lever[1], -UP * weights.lever[0]),
            (self.lever_arm, -UP * weights.link / 2),
        ]
        link = -sum(cross(arm * pose.lever, force) for arm, force in on_lever) / cross(
            self.lever_arm * pose.lever, along
        )
        on_pedal = [
            (self.link_arm, spring - link * along - UP * weights.link / 2),
            (weights.pedal[1], -UP * weights.pedal[0]),
        ]
        foot = sum(cross(arm * pose.pedal, force) for arm, force in on_pedal) / cross(self.pedal_arm * pose.pedal, UP)
        upper = sum(force for _, force in on_lever) + link * along
        return Forces(link, foot, abs(upper), abs(sum(force for _, force in on_pedal) - UP * foot))
