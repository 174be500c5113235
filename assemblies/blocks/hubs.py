"""Places what holds a hub on its shaft: keys, set screws and circlips."""

from calcad.assemblies.model.layout import Group, Placed
from calcad.calc.elements.key import Key
from calcad.calc.elements.pulley import Hub
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.parts import fasteners
from calcad.parts.frames import Frame
from calcad.parts.key import parallel_key
from calcad.parts.part import Part


def add_set_screw(group: Group, hub: Hub, at: Frame) -> None:
    group.add(fasteners.set_screw(hub.set_screw, hub.set_screw_length), at)


def add_wheel(group: Group, part: Part, hub: Hub, seat: Frame) -> Placed:
    """A pulley or a disc, with its set screw. The key is the shaft's."""
    placed = group.add(part, seat)
    add_set_screw(group, hub, placed.port("set_screw"))
    return placed


def add_key(group: Group, key: Key | None, shaft: Placed, port: str, *, spare: bool = False) -> None:
    if key:
        group.add(parallel_key(key, spare=spare), shaft.port(port))


def add_keys_and_circlips(group: Group, sized: SteppedShaft, shaft: Placed, *, bare: str = "") -> None:
    """Each circlip lies against the seat that it closes. The segment `bare` awaits the user's own hub."""
    for index, segment in enumerate(sized.segments):
        add_key(group, segment.key, shaft, f"{segment.name}.key", spare=segment.name == bare)
        if not segment.clip:
            continue
        circlip = fasteners.circlip(segment.clip)
        if index > 0 and sized.segments[index - 1].seat:
            group.add(circlip, shaft.port(f"{segment.name}.start"), "seat")
        else:
            group.add(circlip, shaft.port(f"{segment.name}.end"), "top")
