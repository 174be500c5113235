"""Clearances of a drive on its frame. None of them grows with the load.

Shafts lie along x, and belts run along y outside the frame's two rails. Heights are from the rails' top.
"""

from calcad.calc.core.units import MM

FITTING_GAP = 5 * MM  # between fixed parts
GUARD_BACK = 4 * MM  # the plate that a guard's cover is screwed to
RIM = 11 * MM  # from a rail's face to the pulleys, over that plate and its screws' heads
SET_BACK = 2 * MM  # from a rail's face to what stands on it, since the cover's screws show behind the guard
