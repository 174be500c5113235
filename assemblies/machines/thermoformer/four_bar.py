"""The linkage as a four-bar: its joints and their forces at any pose. Both sides are taken together."""

import cmath
from dataclasses import dataclass

from calcad.kit.planar import UP, cross, joint, towards


@dataclass(frozen=True, kw_only=True)
class Pose:
    lever: complex  # the upper levers' heading
    head: complex  # their pins in the head
    upper: complex  # the link's two ends
    lower: complex
    pedal: complex  # its heading
    tread: complex


@dataclass(frozen=True, kw_only=True)
class Weights:
    """In newtons. The levers' and the pedal's act at a distance from their hinges."""

    head: float
    levers: float
    levers_at: float
    links: float
    pedal: float
    pedal_at: float


@dataclass(frozen=True, kw_only=True)
class Forces:
    link: float  # tension
    foot: float  # downwards; negative where the pedal would have to be pulled up
    upper_hinge: float
    pedal_hinge: float


@dataclass(frozen=True, kw_only=True)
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
        lower = joint(self.pedal_hinge, self.link_arm, upper, self.link, near=self.pedal_hinge + self.link_arm)
        pedal = towards(self.pedal_hinge, lower)
        head, tread = self.upper_hinge + self.lever * lever, self.pedal_hinge + self.pedal_arm * pedal
        return Pose(lever=lever, head=head, upper=upper, lower=lower, pedal=pedal, tread=tread)

    def forces(self, pose: Pose, weights: Weights, spring: complex, closing: float = 0) -> Forces:
        """`spring` pulls on the link's lower pin, and `closing` pushes the head up."""
        along = towards(pose.upper, pose.lower)
        on_lever = [
            (self.lever, UP * (closing - weights.head)),
            (weights.levers_at, -UP * weights.levers),
            (self.lever_arm, -UP * weights.links / 2),
        ]
        moment = sum(cross(arm * pose.lever, force) for arm, force in on_lever)
        link = -moment / cross(self.lever_arm * pose.lever, along)
        on_pedal = [
            (self.link_arm, spring - link * along - UP * weights.links / 2),
            (weights.pedal_at, -UP * weights.pedal),
        ]
        moment = sum(cross(arm * pose.pedal, force) for arm, force in on_pedal)
        foot = moment / cross(self.pedal_arm * pose.pedal, UP)
        return Forces(
            link=link,
            foot=foot,
            upper_hinge=abs(sum(force for _, force in on_lever) + link * along),
            pedal_hinge=abs(sum(force for _, force in on_pedal) - UP * foot),
        )
