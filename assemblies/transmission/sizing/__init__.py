"""Sizes the transmission: the drive first, then what encloses it and what carries it."""

from dataclasses import dataclass

from calcad.assemblies.mass import record_masses
from calcad.assemblies.table import Table
from calcad.assemblies.transmission.sizing.drive import Drive, Output, size_drive
from calcad.assemblies.transmission.sizing.frame import size_frame
from calcad.assemblies.transmission.sizing.guard import Guard, size_guards
from calcad.assemblies.transmission.sizing.line_shaft import FreeEnd
from calcad.assemblies.transmission.sizing.mass import transmission_masses
from calcad.assemblies.transmission.spec import DrivePins, DriveSpec, TransmissionSpec
from calcad.calc.core.worksheet import Worksheet


@dataclass(frozen=True)
class Transmission:
    spec: DriveSpec
    drive: Drive
    guards: tuple[Guard, ...]
    frame: Table


def size_transmission(sheet: Worksheet, spec: TransmissionSpec, pins: DrivePins) -> Transmission:
    end = FreeEnd(spec.output_radial_load, spec.output_axial_load)
    drive = size_drive(sheet, spec, pins, Output(end, width=spec.frame_width))
    guards = size_guards(sheet, spec, drive)
    sized = Transmission(spec, drive, guards, size_frame(sheet, spec, pins, drive, guards, push=end.radial + end.axial))
    record_masses(sheet, transmission_masses(sized))
    return sized
