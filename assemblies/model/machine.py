"""How a machine is declared."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, TypeVar

from calcad.calc.core.case import Case
from calcad.calc.core.inputs import Inputs
from calcad.calc.core.units import Quantity
from calcad.calc.core.worksheet import Worksheet

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout

Spec = TypeVar("Spec", bound=Inputs)
Pins = TypeVar("Pins", bound=Inputs)
Sized = TypeVar("Sized")


@dataclass(frozen=True)
class Machine(Generic[Spec, Pins, Sized]):
    """All that the rest of calcad knows of a machine.

    `size` must not import the CAD kernel. An input that it works out for the user is recorded as the
    step "duty.<key>". `lay_out` takes the result of `size`, and whether threads are helical.

    A section of the worksheet sizes the part of its own name, unless `sizes` lists others for it. There * is any
    text, and "key*@hub" is the keys that lie against the hub.
    """

    name: str
    about: str
    spec: type[Spec]
    pins: type[Pins]
    size: Callable[[Worksheet, Spec, Pins], Sized]
    lay_out: Callable[[Sized, bool], Layout]
    example: Mapping[str, object]  # the design that the machine's bare name stands for
    sizes: Mapping[str, str] = field(default_factory=dict)
    cases: Callable[[Sized, Mapping[str, Quantity]], Iterable[Case]] | None = None  # for finite elements
    not_checked: tuple[str, ...] = ()  # of the machine as a whole; its elements name their own
