"""Clearances of a screw axis. None of them grows with the load."""

from calcad.calc.core.units import MM

SLIDING_GAP = 1 * MM  # beside what slides, and the float of a bearing
RUNNING_GAP = 2 * MM  # between a turning part and its neighbour
FITTING_GAP = 5 * MM  # between fixed parts
OVERRUN = 10 * MM  # at each end of the stroke, for the limit switch to act
