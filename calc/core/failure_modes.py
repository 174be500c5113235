"""The ways in which each element can fail, and its maker's limits.

A calculation says which elements it covers. Every mode of those that ends with no check is named in the result's
`not_checked`. The lists follow the chapters of Shigley and the makers' selection guides, from memory.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, eq=False)
class Element:
    """`checks` maps a check's name to the mode that it guards against. calcad has no check for the `others`."""

    name: str
    checks: Mapping[str, str] = field(default_factory=dict)
    others: tuple[str, ...] = ()


BEAM = Element(
    "beam",
    checks={
        "stress": "yield in bending",
        "stress_with_weight": "its own weight",
        "shear": "yield in shear",
        "sideways_buckling": "sideways buckling",
        "local_buckling": "buckling of thin walls",
        "deflection": "deflection",
    },
    others=("fatigue", "a load beside or above its centre", "crushing at supports and loads", "its end connections"),
)
COLUMN = Element(
    "column",
    checks={"buckling": "buckling", "local_buckling": "buckling of thin walls", "stress": "a load off its axis"},
    others=("crookedness beyond the safety factor", "twisting of an open section", "its end connections"),
)
PLATE = Element(
    "plate",
    checks={"stress": "yield in bending", "shear": "yield in shear"},
    others=("deflection", "fatigue", "stress at holes"),
)
LEVER = Element(
    "lever",
    checks={
        "stress": "yield in bending",
        "shear": "yield in shear",
        "sideways_buckling": "sideways buckling",
        "eye": "tearing out of its hole",
        "bearing": "pressure in its hole",
        "own_weight": "its own weight",
    },
    others=("fatigue", "deflection", "a push from the side", "play that lets it twist on its pins"),
)
PIN = Element(
    "pin",
    checks={"shear": "yield in shear", "bending": "yield in bending", "bearing": "pressure in the holes"},
    others=("fatigue", "wear"),
)
BOLT = Element(
    "bolt",
    checks={"stress": "yield", "opening": "opening of the joint"},
    others=("fatigue", "stripping of the threads", "crushing of the clamped parts", "prying", "working loose"),
)
KEY = Element(
    "key",
    checks={"shear": "yield in shear", "pressure": "pressure on its flanks"},
    others=("wear under a reversing torque", "uneven load on a key longer than 1.5 diameters"),
)
SHAFT = Element(
    "shaft",
    checks={
        "stress": "stress with shock factors",
        "first_yield": "first yield",
        "transverse_shear": "yield in shear",
        "fatigue": "fatigue",
        "deflection": "deflection",
        "slope": "slope at the bearings",
        "critical_speed": "whirl",
    },
    others=("angle of twist", "torsional vibration", "buckling under thrust", "fretting under hubs"),
)
_EVERY_BEARING = {
    "life": "rating life",
    "life_range": "the most load for the life formula",
    "static": "static load",
    "speed": "speed limit",
}
_BEARING_OTHERS = ("least load against skidding", "lubrication, dirt and heat", "fits and clearance")
BALL_BEARING = Element(
    "ball bearing",
    checks={**_EVERY_BEARING, "axial_load": "axial load limit", "shoulder": "size of the shaft's shoulder"},
    others=_BEARING_OTHERS,
)
OTHER_BEARING = Element("thrust or roller bearing", checks=_EVERY_BEARING, others=(*_BEARING_OTHERS, "misalignment"))
PILLOW_BLOCK = Element(
    "pillow block",
    checks={**_EVERY_BEARING, "axial_load": "axial load limit"},
    others=(*_BEARING_OTHERS, "strength of the housing", "grip of the set screws"),
)
POWER_SCREW = Element(
    "power screw",
    checks={
        "combined_stress": "yield at the thread's root",
        "thread_shear": "stripping of the threads",
        "buckling": "buckling",
        "self_locking": "self-locking",
        "whirl": "whirl",
    },
    others=("fatigue", "a load off its axis"),
)
NUT = Element(
    "nut",
    checks={
        "flank_pressure": "pressure on its flanks",
        "length": "uneven load in a long nut",
        "thread_shear": "stripping of the threads",
        "thread_bending": "yield at the thread's root",
        "wear": "wear",
    },
    others=("heat in continuous work", "fatigue"),
)
NUT_FLANGE = Element("nut", others=("the screws in its flange",))
BALL_SCREW = Element(
    "ball screw",
    checks={
        "static": "static load",
        "life": "rating life",
        "life_range": "the most load for the life formula",
        "speed": "speed limit",
        "whirl": "whirl",
        "buckling": "buckling",
        "stress": "yield",
    },
    others=("side load on the nut", "running back under load", "stiffness and accuracy", "lubrication, dirt and heat"),
)
_EVERY_BELT = {
    "power": "rated power",
    "small_pulley": "least pulley",
    "wrap": "least wrap",
    "belt_speed": "speed limit",
}
_BELT_OTHERS = ("frequent starts and speed-up drives", "heat and oil", "flutter", "balance of the pulleys")
V_BELT = Element("V-belt", checks={**_EVERY_BELT, "flex_rate": "rate of flexing"}, others=_BELT_OTHERS)
TIMING_BELT = Element(
    "timing belt", checks={**_EVERY_BELT, "teeth_in_mesh": "teeth in mesh", "width": "tracking"}, others=_BELT_OTHERS
)
MOTOR = Element(
    "motor",
    checks={"power": "rated power", "speed": "speed limit", "radial_load": "radial load on its shaft"},
    others=("starting torque and starts an hour", "axial load on its shaft", "air above 40 °C, and altitude"),
)
STEPPER = Element(
    "stepper",
    checks={"torque": "torque at speed", "radial_load": "radial load on its shaft"},
    others=(
        "inertia of the load",
        "resonance",
        "heat in the winding",
        "top speed and supply voltage",
        "axial load on its shaft",
    ),
)
SPRING = Element(
    "spring",
    checks={
        "body": "set in the coils",
        "hook_bending": "bending of the hooks",
        "hook_torsion": "torsion of the hooks",
        "index": "whether it can be wound",
    },
    others=("fatigue", "surge", "relaxation when hot"),
)
ROLL = Element("roll", others=("balance of the roll", "the welds of its hubs", "crushing of its wall"))
BARREL = Element("barrel", checks={"stress": "yield"}, others=("fatigue", "wear", "stress at the feed hole"))
HEATING = Element(
    "heating",
    checks={"scorch": "scorching", "time": "heating through in time", "fusion": "heat of fusion"},
    others=("heat lost while heating", "change of specific heat with temperature", "melting in the transient"),
)
COOLING = Element(
    "cooling",
    others=(
        "radiation in the cooling time",
        "heat of crystallisation",
        "draughts",
        "the middle of a body that is not a flat sheet",
    ),
)
VACUUM_FORMING = Element(
    "vacuum forming",
    checks={"pressure": "filling of the corners", "depth": "depth of draw"},
    others=("thinning at the corners", "webbing", "leaks"),
)
# What a machine's own welded and bolted structure has beyond its members' checks.
FRAME = Element("frame", others=("fillet welds", "vibration", "shear and stress at holes in its plates"))
ANY_MACHINE = Element("machine", others=("stacks of tolerances", "order of assembly", "wiring and controls"))
SINGLE_PART = Element("part", others=("strength, since no load is given",))
CAD_FILE = Element("file", others=("strength, since no load is given", "fits and tolerances", "motion"))
