"""The kinds of key that the machines' specs share."""

from typing import Annotated

from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Inputs, Measure, Named, Number, key
from calcad.calc.core.units import Quantity
from calcad.calc.elements.bearing import PILLOW_BLOCKS, PillowBlock
from calcad.calc.elements.service_factor import HoursADay
from calcad.calc.elements.shaft_checks import ShaftRules
from calcad.calc.elements.toothed_pulley import MOST_TEETH
from calcad.calc.stock.bars import Flat, find_flat
from calcad.calc.stock.fasteners import GRADES, Fastener, Grade, circlip_for, find_fastener
from calcad.calc.stock.materials import MATERIALS, Material, material, thermal
from calcad.calc.stock.plastics import PLASTICS, Plastic


class PinSize(Measure):
    def read(self, value: object) -> Quantity:
        return circlip_for(super().read(value)).shaft


Metal = Annotated[Material, Named(material)]
BoltGrade = Annotated[Grade, Named(GRADES.find)]
Thickness = Annotated[Quantity | None, Measure("length", "3 mm", "100 mm")]
Screws = Annotated[Fastener | None, Named(find_fastener)]
Block = Annotated[PillowBlock | None, Named(PILLOW_BLOCKS.find)]
BeltCount = Annotated[int | None, Number(1, 8, whole=True)]
BeltWidth = Annotated[Quantity | None, Measure("length", "3 mm", "150 mm")]
PulleyDiameter = Annotated[Quantity | None, Measure("length", "20 mm", "1500 mm")]
Teeth = Annotated[int | None, Number(8, MOST_TEETH, whole=True)]
Life = Annotated[Quantity, Measure("running time", "1 h", "1000000 h")]
Supply = Annotated[Quantity, Measure("voltage", "5 V", "200 V")]
Microsteps = Annotated[int, Number(1, 256, whole=True)]
Pose = Annotated[float, Number(0, 1)]
AnyFlat = Annotated[Flat | None, Named(find_flat)]
AnyPlastic = Annotated[Plastic, Named(PLASTICS.find)]
PinDiameter = Annotated[Quantity | None, PinSize("length", "6 mm", "40 mm")]
AirTemperature = Annotated[Quantity, Measure("temperature", "-10 °C", "50 °C")]
Duration = Annotated[Quantity | None, Measure("time", "0.1 s", "2 h")]
WarmUp = Annotated[Quantity, Measure("time", "1 min", "5 h")]
PullOut = Annotated[Quantity | None, Measure("torque", "0.001 N*m", "100 N*m")]


def require_weldable(name: str, metal: Material) -> None:
    if not metal.suits("welding"):
        suitable = ", ".join(dict.fromkeys(row.name for row in MATERIALS.rows if row.suits("welding")))
        raise InputError(
            f"{name}: it is welded and tapped, and {metal} is not listed as keeping its strength then. "
            f"Valid: {suitable}."
        )


def require_thermal(name: str, metal: Material) -> None:
    try:
        thermal(metal)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def require_steel(name: str, metal: Material) -> None:
    if not metal.is_steel:
        raise InputError(f"{name}: calcad's fatigue figures hold for steel alone, and {metal} is none. Use C45.")


class ShaftSpec(Inputs):
    """The keys of a machine with stepped shafts."""

    safety_factor: Annotated[float, Number(1, 10)] = key(2, "On yield, buckling, slip and static bearing load")
    fatigue_factor: Annotated[float, Number(1, 10)] = key(1.5, "Safety factor on the shafts' fatigue strength")
    shaft_bending_factor: Annotated[float, Number(1, 3)] = key(1.5, "Shock factor on bending, in the code formula")
    shaft_torsion_factor: Annotated[float, Number(1, 3)] = key(1, "Shock factor on torque, in the code formula")
    shaft_allowable_shear: Annotated[Quantity | None, Measure("stress", "5 MPa", "500 MPa")] = key(
        None, "For the code formula, with its safety factor in it. Left out, the code's own for a keyed shaft"
    )
    speed_tolerance: Annotated[float, Number(0.005, 0.5)] = key(0.05, "By how much the pulleys may miss a speed")
    bolt_grade: BoltGrade = key("8.8", "All bolts")

    @property
    def shaft_rules(self) -> ShaftRules:
        factors = self.shaft_bending_factor, self.shaft_torsion_factor, self.fatigue_factor
        return ShaftRules(*factors, self.shaft_allowable_shear)


class BeltSpec(Inputs):
    """The keys of a machine with belts."""

    hours_a_day: HoursADay = key(8, "That it runs, for the belt maker's service factor")
    belt_service_factor: Annotated[float | None, Number(1, 3)] = key(
        None, "On the power, for the belts alone. Left out, their maker's, or service_factor if that is higher"
    )
