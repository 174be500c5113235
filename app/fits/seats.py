"""Shafts, pins and screws in their bores."""

from collections.abc import Iterator

import numpy as np

from calcad.calc.units import mm
from calcad.fits.cylinders import SAME, Cylinder
from calcad.fits.gauge import Gauge
from calcad.parts.roles import Hub, Pin, ScrewNut

LEAST_SEAT = 0.4  # of a bore's length must have its shaft in it
POSES = np.linspace(0, 1, 11)


def _mismatch(own: Cylinder, other: Cylinder, play: float) -> str:
    """`own` is on the z axis."""
    bore, shaft = (own, other) if own.hollow else (other, own)
    if not -SAME <= 2 * (bore.radius - shaft.radius) <= play + SAME:
        return f"a shaft of {2 * shaft.radius:.5g} mm in a bore of {2 * bore.radius:.5g}"
    return f"{other.offset:.2g} mm off axis" if other.offset > SAME else ""


def _mates(gauge: Gauge, name: str, own: Cylinder) -> list[tuple[str, Cylinder]]:
    """What lies in a bore or round a seat, the closest in size first."""
    mates = [
        (other, each)
        for other, each in gauge.parallel(name)
        if each.hollow != own.hollow
        and each.shares(own) > 10 * SAME
        and each.offset < min(each.radius, own.radius)
        and 2 / 3 < each.radius / own.radius < 3 / 2
    ]
    return sorted(mates, key=lambda mate: (round(abs(mate[1].radius - own.radius), 3), -mate[1].shares(own)))


def _seat(gauge: Gauge, name: str, own: Cylinder, play: float) -> Iterator[str]:
    if not (mates := _mates(gauge, name, own)):
        yield f"{name} has no {'shaft in its bore' if own.hollow else 'bore round it'}"
        return
    other, mate = mates[0]
    seated = sum(each.shares(own) for _, each in mates if abs(each.radius - mate.radius) < SAME)
    if wrong := _mismatch(own, mate, play):
        yield f"{name} and {other}: {wrong}"
    elif seated < LEAST_SEAT * own.length:
        yield f"{name} sits on {other} for only {seated:.3g} of its {own.length:.3g} mm"


def _pin(gauge: Gauge, name: str, play: float) -> Iterator[str]:
    faults: dict[str, list[str]] = {}
    for own in gauge.on_axis(name, hollow=False):
        mates = _mates(gauge, name, own)
        for other, hole in mates:
            if any(bush.radius < hole.radius - SAME and bush.shares(hole) > SAME for _, bush in mates):
                continue
            faults.setdefault(other, []).append(_mismatch(own, hole, play))
    yield from (f"{name} and {other}: {wrong[0]}" for other, wrong in faults.items() if all(wrong))
    if len(faults) < 2:
        yield f"{name} joins nothing"


def shafts(gauge: Gauge) -> Iterator[str]:
    for name, hub in gauge.acting(Hub):
        bores = gauge.on_axis(name, hollow=True)
        longest = max((each for each in bores if each.radius < bores[0].radius + SAME), key=lambda each: each.length)
        if not isinstance(hub, ScrewNut) or not _mates(gauge, name, longest):
            yield from _seat(gauge, name, longest, mm(hub.play))
        else:  # how much of it is filled is a check of its own
            other, screw = _mates(gauge, name, longest)[0]
            yield from (f"{name} and {other}: {wrong}" for wrong in [_mismatch(longest, screw, mm(hub.play))] if wrong)
        if hub.housed:
            yield from _seat(gauge, name, gauge.on_axis(name, hollow=False)[-1], 0)
    for name, pin in gauge.acting(Pin):
        yield from _pin(gauge, name, mm(pin.play))


def screw_nuts(gauge: Gauge) -> Iterator[str]:
    scene = gauge.scene
    for name, _ in gauge.acting(ScrewNut):
        bore = gauge.on_axis(name, hollow=True)[0]
        if not (mates := _mates(gauge, name, bore)):
            yield f"{name} is on no screw"
            continue
        other, thread = mates[0]
        for travel, pose in [(None, 0.0), *((travel, pose) for travel in scene.layout.travels for pose in POSES)]:
            here, there = (scene.shift(each, travel, pose) @ scene.at[name] for each in (name, other))
            if (engaged := thread.moved(np.linalg.inv(here) @ there).shares(bore)) < bore.length - SAME:
                yield f"{other} fills {max(engaged, 0):.3g} of the {bore.length:.3g} mm of {name} at pose {pose:.2g}"
                break
