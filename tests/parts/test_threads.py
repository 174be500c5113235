import math

import cadquery as cq
import numpy as np
import pytest
from measure import diameters, extent, metal_along

import calcad
from calcad.calc.core.units import MM
from calcad.calc.stock.thread import find_thread
from calcad.checks.geometry.tessellation import tessellate
from calcad.parts.screw import along_thread
from calcad.parts.solids.locations import to_location

# From the thread tables: major, root, pitch, half angle, nut minor, nut major, pitch diameter allowance.
THREADS = {
    "ACME 7/8-6": (22.225, 17.483, 25.4 / 6, 14.5, 17.992, 22.733, 0.190),
    "Tr24x5": (24, 18.5, 5, 15, 19, 24.5, 0.106),
    "Tr24x15(P5)": (24, 18.5, 5, 15, 19, 24.5, 0.106),
    "Sq26x5": (26, 21, 5, 0, 21, 26.5, 0.106),
}


def solid(kind, **keys):
    build = calcad.make_part(kind, **keys)
    assert build.passed
    (only,) = build.assembly.toCompound().Solids()
    return only


def ridge_volume(inner, outer, mean, width, angle, pitch, length):
    """Pappus: a core, and the ridge's section carried round its centroid."""
    a, b = inner / 2, outer / 2
    slope = 2 * math.tan(math.radians(angle))
    first_moment = (width + slope * mean / 2) * (b**2 - a**2) / 2 - slope * (b**3 - a**3) / 3
    return length * (math.pi * a**2 + 2 * math.pi * first_moment / pitch)


@pytest.mark.parametrize("name", THREADS)
def test_screw_has_the_standard_profile(name):
    major, root, pitch, angle, _, _, allowance = THREADS[name]
    screw = solid("screw", thread=name, length="41.3 mm")
    width = pitch / 2 - allowance * math.tan(math.radians(angle or 15))
    assert screw.Volume(1e-6) == pytest.approx(
        ridge_volume(root, major, major - pitch / 2, width, angle, pitch, 41.3), rel=2e-4
    )
    radii = [math.hypot(v.X, v.Y) for v in screw.Vertices() if 0.01 < v.Z < 41.29]
    assert (2 * min(radii), 2 * max(radii)) == pytest.approx((root, major), abs=0.002)
    mean = (major - pitch / 2) / 2
    teeth = metal_along(screw, (mean * 0.6, mean * 0.8, 0), (mean * 0.6, mean * 0.8, 41.3))[1:-1]
    assert [b - a for a, b in teeth] == pytest.approx([width] * len(teeth), abs=0.002)
    assert teeth[-1][0] - teeth[0][0] == pytest.approx(pitch * (len(teeth) - 1), abs=0.002)


def test_thread_is_right_handed_with_its_lead():
    screw = solid("screw", thread="Tr24x15(P5)", length="30 mm")
    # The ridge through +x at z = 0 has risen a quarter of the 15 mm lead at +y; a left hand would have sunk.
    assert screw.isInside((0, 11.9, 15 + 3.75))
    assert not screw.isInside((0, 11.9, 15 - 3.75))


@pytest.mark.parametrize("name", THREADS)
def test_nut_runs_on_its_screw_only_in_phase(name):
    major, _, pitch, angle, minor, nut_major, _ = THREADS[name]
    nut, plain = (solid("nut", thread=name, threads=threads) for threads in ("helical", "plain"))
    length = extent(plain)[2]
    groove = ridge_volume(minor, nut_major, major - pitch / 2, pitch / 2, angle, pitch, length)
    assert nut.Volume(1e-6) == pytest.approx(plain.Volume() + math.pi / 4 * major**2 * length - groove, rel=2e-4)
    screw = solid("screw", thread=name, length="70 mm").moved(to_location(along_thread(find_thread(name), -7.7 * MM)))
    inner, outer = tessellate(screw).manifold, tessellate(nut).manifold
    film = (inner ^ outer).volume()  # only a square thread, centred on its root, touches
    assert film < (20 if angle == 0 else 0.1)
    assert (inner.translate((0, 0, 0.2)) ^ outer).volume() > film + 100


@pytest.mark.parametrize("length", [0.6, 5, 7.5, 10.0001, 12.4999])
def test_any_length_closes(length):
    assert extent(solid("screw", thread="Tr24x5", length=f"{length} mm"))[2] == pytest.approx(length, abs=1e-3)


def test_plain_threads_are_at_the_major_diameter():
    assert diameters(solid("screw", thread="Tr24x5", length="9 m", threads="plain")) == [24]


def test_too_many_turns_are_refused():
    with pytest.raises(calcad.InputError, match="limit of 1000 turns"):
        calcad.make_part("screw", thread="Tr8x1.5", length="9 m")


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("screw", {"thread": "ACME 1-5", "length": "15 mm"}),
        ("screw", {"thread": "Tr8x1.5", "length": "5 mm"}),
        ("nut", {"thread": "Tr60x27(P9)"}),
        ("v-pulley", {"section": "A", "diameter": "400 mm", "bore": "30 mm"}),
    ],
)
def test_facets_stay_within_the_chord_of_their_surface(kind, keys):
    (part,) = calcad.make_part(kind, **keys)._layout.parts.values()
    mesh, skin = tessellate(part.solid, volume=part.volume_mm3), part.solid.Shells()[0]
    facets = mesh.vertices[mesh.faces]
    largest = facets[np.argsort(-np.linalg.norm(np.cross(*(facets[:, 1:] - facets[:, :1]).swapaxes(0, 1)), axis=1))]
    curved = largest[np.ptp(largest[..., 2], axis=1) > 1e-3]
    weights = np.random.default_rng(1).dirichlet((3, 3, 3), 60)
    edges = np.stack([curved, np.roll(curved, 1, axis=1)], axis=2).reshape(-1, 2, 3)
    middles = edges.mean(axis=1)
    bow = np.linalg.norm(edges[..., :2], axis=2).mean(axis=1) - np.linalg.norm(middles[:, :2], axis=1)
    points = [*np.einsum("ij,ijk->ik", weights, curved[:60]), *middles[np.argsort(-bow)[:60]]]
    assert max(skin.distance(cq.Vertex.makeVertex(*point)) for point in points) <= 0.02
