"""The finite-element case of a stepped shaft, from the same loads as its hand calculation."""

from collections.abc import Mapping
from itertools import groupby

from calcad.calc.core.case import Case, FactoredCase, Load, Patch, Support
from calcad.calc.core.units import GRAVITY, MM, Quantity, total
from calcad.calc.elements.shaft_checks import ShaftDuty, ShaftRules, beam_of
from calcad.calc.elements.stepped_shaft import SteppedShaft

INSIDE = 1.2 * MM  # a band keeps this far from its seat's ends, clear of fillets and chamfers


def _band(shaft: SteppedShaft, at: Quantity) -> Patch:
    """Centred there, and at most half a diameter long."""
    start = 0 * MM
    for diameter, same in groupby(shaft.segments, lambda segment: segment.diameter):
        end = start + total(segment.length for segment in same)
        if at < end:
            half = min(at - start - INSIDE, end - at - INSIDE, diameter / 4)
            return Patch("start", diameter, length=2 * max(half, 0.2 * MM), offset=(0, 0, at))
        start = end
    raise ValueError("a load lies beyond its shaft")


def shaft_case(
    name: str,
    part: str,
    shaft: SteppedShaft,
    duty: ShaftDuty,
    rules: ShaftRules,
    values: Mapping[str, Quantity],
    screw: Patch | None = None,
) -> Case:
    """The first load brings the torque, and the second takes it off; or else `screw` does, with the thrust.

    A screw's own weight is borne beyond its drive end, which is all that the hand calculation holds.
    """
    ways = beam_of(shaft, duty).worst_ways(len(duty.loads))
    loads: list[Load] = []
    for load, way in zip(duty.loads, ways, strict=True):
        up = load.vertical + way.imag * load.any_way - load.mass * GRAVITY
        torque = 0 if loads else duty.torque
        force = load.horizontal + way.real * load.any_way, up, 0
        loads.append(Load(_band(shaft, load.position), force, (0, 0, torque)))
    near, far = (_band(shaft, at) for at in duty.bearings)
    driven = screw or (loads[1].on if duty.torque else near)
    if duty.thrust:  # the hand calculation takes it at its own size, and the factors must not raise it
        loads.append(Load(driven, (0, 0, -duty.thrust / rules.bending_factor)))
    # The code allows for a keyway in its allowable stress, and not in the stress.
    keys = [
        (start + each.key_start, each.key) for start, each in zip(shaft.starts, shaft.segments, strict=True) if each.key
    ]
    keyed = [(start - key.size.width, start + key.length + key.size.width) for start, key in keys]
    # The thrust leaves through a narrow shoulder, and spreads over the section within half a diameter.
    shoulder = [(duty.pushed[0], duty.pushed[0] + screw.diameter / 2)] if screw and screw.diameter else []
    return FactoredCase(
        name=name,
        part=part,
        loads=loads,
        supports=[
            Support(near, "x y" if screw else "x y z"),
            Support(far, "x y"),
            Support(driven, "rz"),
            *[Support(Patch("journal.end"), "z")] * bool(screw),
        ],
        allowable=values[f"{name}.allowable_shear"],
        stress=values[f"{name}.shear_stress"],
        deflection=values[f"{name}.deflection"] + values[f"{name}.shear_deflection"],
        force_factor=rules.bending_factor,
        moment_factor=rules.torsion_factor,
        shear=True,
        unjudged=keyed + shoulder,
        weighs=not screw,
        axis=(0 * MM, duty.bearings[1] if screw else shaft.length),
    )
