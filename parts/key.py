"""Parallel keys, and the keyways derived from them."""

import cadquery as cq

from calcad.calc.core.units import Quantity, mm
from calcad.calc.elements.key import KEY_STEEL, Key
from calcad.parts.cache import cached
from calcad.parts.part import ORIGIN, ZERO, Frame, Part, Y, bought, frame
from calcad.parts.roles import ParallelKey
from calcad.parts.solids.primitives import box, slot


def _body(key: Key, height: float) -> cq.Solid:
    width = mm(key.size.width)
    return slot(width, width / 2, mm(key.length) - width / 2, 0, height)


@cached
def parallel_key(key: Key, *, spare: bool = False) -> Part:
    """Port: seat, under one end."""
    name = f"{'coupling ' * spare}key {str(key).split()[-1]}"
    return bought(
        name, _body(key, mm(key.size.height)), f"parallel key {key}", {"seat": ORIGIN}, made_of=KEY_STEEL
    ).acting(ParallelKey(spare))


def key_seat(key: Key, start: Quantity) -> Frame:
    """Where the key lies in a shaft on the z axis. Keyways face +y, clear of a turned face's seam."""
    return frame(y=key.shaft / 2 - key.size.shaft_depth, z=start, axis=Y, side=(0, 0, 1))


def shaft_keyway(key: Key, start: Quantity) -> cq.Shape:
    return _body(key, mm(key.size.height)).moved(key_seat(key, start))


def hub_keyway(key: Key, length: Quantity, allowance: Quantity = ZERO) -> cq.Shape:
    half = mm(key.size.width / 2 + allowance)
    return box((-half, half), (0, mm(key.shaft / 2 + key.size.hub_depth + allowance)), (-1, mm(length) + 1))
