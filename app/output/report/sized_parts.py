"""Which parts a section of the worksheet sizes."""

from collections.abc import Mapping
from fnmatch import fnmatchcase

from calcad.checks.geometry.boxes import grown
from calcad.checks.geometry.scene import Scene

AGAINST = 2.0  # mm: a bolt stands this near to the side of its hole


def _against(scene: Scene, pattern: str, host: str) -> set[str]:
    found = set()
    for name, item in scene.placed.items():
        if fnmatchcase(item.part.name, host):
            for other in scene.boxes.meeting(grown(scene.bodies[name].bounding_box(), AGAINST)):
                part = scene.placed[other].part.name
                if part not in found and fnmatchcase(part, pattern):
                    found |= {part} if scene.bodies[name].min_gap(scene.bodies[other], AGAINST) < AGAINST else set()
    return found


def sized_parts(section: str, sizes: Mapping[str, str], scene: Scene) -> set[str]:
    found = set()
    for entry in sizes.get(section, section.replace("_", "-")).split():
        pattern, _, host = entry.partition("@")
        found |= _against(scene, pattern, host) if host else {p for p in scene.layout.parts if fnmatchcase(p, pattern)}
    return found
