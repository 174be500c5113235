"""The thermoformer's cases for finite elements, closed under its closing force."""

from collections.abc import Iterator, Mapping

from calcad.assemblies.lever_case import lever_case, pin_hole
from calcad.assemblies.thermoformer.sizing import Thermoformer
from calcad.calc.core.case import Case, Load, Patch, Support
from calcad.calc.core.units import MM, Quantity

STRIP = 2 * MM


def thermoformer_cases(sized: Thermoformer, values: Mapping[str, Quantity]) -> Iterator[Case]:
    spec, head, members, loads = sized.spec, sized.head, sized.mechanism.members, sized.mechanism.loads
    allowable, upper, pedal = spec.allowable_stress or values["linkage.allowable_stress"], members.upper, members.pedal
    yield lever_case("upper_lever", "upper-lever", upper, pin_hole(upper, 2), loads.head, values, allowable)
    # The tread takes the twist of its own weld, so the foot is put in the flat's plane: on its edge.
    place = sized.mechanism.bars.pedal_arm * MM
    tread = Patch("edge", size=(members.tread.width, pedal.flat.thickness), offset=(place, 0, 0))
    yield lever_case("pedal_flat", "pedal-flat", pedal, tread, loads.foot, values, allowable)
    width, fork, inside = head.mount.width, members.upper_joint.grip, head.mount_inside
    half = (inside + spec.mount_arm + fork / 2) / 2
    lugs = Patch("top", size=(width, fork), offset=(0, half - fork / 2, 0))
    # It bears on the top plate's edge, and the weld at its inner end holds it down.
    edge, weld = (
        Patch("bottom", size=(width, STRIP), offset=(0, y - half, 0)) for y in (inside - STRIP / 2, STRIP / 2)
    )
    yield Case(
        name="mount_flat",
        part="mount-flat",
        loads=[Load(lugs, (0, 0, -values["mount_flat.load"]))],
        supports=[Support(edge, "x z ry"), Support(weld, "x y z")],
        allowable=allowable,
        stress=values["mount_flat.stress"],
    )
