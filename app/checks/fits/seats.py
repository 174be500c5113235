"""Shafts, pins and screws in their bores."""

import math
from collections.abc import Iterator

import numpy as np

from calcad.calc.core.messages import message
from calcad.calc.core.units import mm
from calcad.checks.fits.cylinders import SAME, Cylinder
from calcad.checks.fits.gauge import Gauge
from calcad.parts.roles import Hub, Pin, ScrewNut, Spigot

LEAST_SEAT = 0.4  # of a bore's length must have its shaft in it
POSES = np.linspace(0, 1, 11)


def _mismatch(own: Cylinder, other: Cylinder, play: float) -> str:
    """`own` is on the z axis."""
    bore, shaft = (own, other) if own.hollow else (other, own)
    if not -SAME <= 2 * (bore.radius - shaft.radius) <= play + SAME:
        return message(
            "a shaft of {shaft:.5g} mm in a bore of {bore:.5g}", shaft=2 * shaft.radius, bore=2 * bore.radius
        )
    return message("{offset:.2g} mm off axis", offset=other.offset) if other.offset > SAME else ""


def _round(gauge: Gauge, name: str, own: Cylinder) -> list[tuple[str, Cylinder]]:
    """What lies in a bore or round a seat, the closest in size first."""
    mates = [
        (other, each)
        for other, each in gauge.parallel(name)
        if each.hollow != own.hollow and each.shares(own) > 10 * SAME and each.offset < min(each.radius, own.radius)
    ]
    return sorted(mates, key=lambda mate: (round(abs(mate[1].radius - own.radius), 3), -mate[1].shares(own)))


def _seat(gauge: Gauge, name: str, own: Cylinder, play: float, least: float) -> str:
    """`least` is the length that must be seated."""
    if not (mates := _round(gauge, name, own)):
        return (
            message("{name} has no shaft in its bore", name=name)
            if own.hollow
            else message("{name} has no bore round it", name=name)
        )
    other, mate = mates[0]
    seated = sum(each.shares(own) for _, each in mates if abs(each.radius - mate.radius) < SAME)
    if wrong := _mismatch(own, mate, play):
        return message("{name} and {other}: {wrong}", name=name, other=other, wrong=wrong)
    return (
        message(
            "{name} sits on {other} for only {seated:.3g} of its {length:.3g} mm",
            name=name,
            other=other,
            seated=seated,
            length=own.length,
        )
        if seated < least
        else ""
    )


def _spigot(gauge: Gauge, name: str) -> str:
    def misfit(own: Cylinder) -> float:
        return min((abs(bore.radius - own.radius) for _, bore in _round(gauge, name, own)), default=math.inf)

    if not (seats := gauge.on_axis(name, hollow=False)):
        return message("{name} has no round seat on its axis", name=name)
    own = min(seats, key=lambda each: (round(misfit(each), 3), -each.length))
    return _seat(gauge, name, own, 0, LEAST_SEAT * min(own.length, own.radius))


def _pin(gauge: Gauge, name: str, play: float) -> Iterator[str]:
    """Of each part's holes round it, one must fit: the others may be reliefs."""
    faults: dict[str, list[str]] = {}
    for own in gauge.on_axis(name, hollow=False):
        mates = _round(gauge, name, own)
        for other, hole in mates:
            if any(bush.radius < hole.radius - SAME and bush.shares(hole) > SAME for _, bush in mates):
                continue
            short = hole.shares(own) < min(LEAST_SEAT * hole.length, 2 * own.radius)
            wrong = _mismatch(own, hole, play) or (
                message("it enters by only {depth:.3g} mm", depth=hole.shares(own)) if short else ""
            )
            faults.setdefault(other, []).append(wrong)
    yield from (
        message("{name} and {other}: {wrong}", name=name, other=other, wrong=wrong[0])
        for other, wrong in faults.items()
        if all(wrong)
    )
    if len(faults) < 2:
        yield message("{name} joins nothing", name=name)


def _bore(gauge: Gauge, name: str) -> Cylinder | None:
    bores = gauge.on_axis(name, hollow=True)
    return max((each for each in bores if each.radius < bores[0].radius + SAME), key=lambda b: b.length, default=None)


def shafts(gauge: Gauge) -> Iterator[str]:
    faults = [_spigot(gauge, name) for name, _ in gauge.acting(Spigot)]
    for name, hub in gauge.acting(Hub):
        if bore := _bore(gauge, name):
            faults.append(_seat(gauge, name, bore, mm(hub.play), LEAST_SEAT * bore.length))
        faults += [message("{name} has no bore on its axis", name=name)] * (not bore) + [
            _spigot(gauge, name) if hub.housed else ""
        ]
    yield from filter(None, faults)
    for name, pin in gauge.acting(Pin):
        yield from _pin(gauge, name, mm(pin.play))


def screw_nuts(gauge: Gauge) -> Iterator[str]:
    scene = gauge.scene
    for name, _ in gauge.acting(ScrewNut):
        if not ((bore := _bore(gauge, name)) and (mates := _round(gauge, name, bore))):
            yield message("{name} is on no screw", name=name)
            continue
        other, thread = mates[0]
        for travel, pose in [(None, 0.0), *((travel, pose) for travel in scene.layout.travels for pose in POSES)]:
            here, there = (scene.shift(each, travel, pose) @ scene.at[name] for each in (name, other))
            if (engaged := thread.moved(np.linalg.inv(here) @ there).shares(bore)) < bore.length - SAME:
                yield message(
                    "{other} fills {engaged:.3g} of the {length:.3g} mm of {name} at pose {pose:.2g}",
                    other=other,
                    engaged=max(engaged, 0),
                    length=bore.length,
                    name=name,
                    pose=pose,
                )
                break
