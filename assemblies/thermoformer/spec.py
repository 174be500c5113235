"""What a thermoformer must do, and the choices that a user may pin."""

from typing import Annotated, Self

from pydantic import model_validator

from calcad.assemblies.keys import (
    AirTemperature,
    AnyFlat,
    AnyPlastic,
    BoltGrade,
    Duration,
    Metal,
    PinDiameter,
    Pose,
    Screws,
    Thickness,
    WarmUp,
    require_thermal,
    require_weldable,
)
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Inputs, Measure, Named, Number, key
from calcad.calc.core.units import Quantity, show_celsius
from calcad.calc.elements.spring import Wire, find_wire, spring_sizes
from calcad.calc.stock.bars import Angle, RectangularTube, find_angle, find_rectangular_tube

FORMING_WINDOW = Quantity(20, "K")  # design rule: any cooler, and the catalog's hot stress does not hold
Side = Annotated[Quantity, Measure("length", "60 mm", "800 mm")]


def _spring(text: str) -> str:
    return "x".join(f"{size:g}" for size in spring_sizes(text))


class FormerSpec(Inputs):
    sheet_length: Side = key("150 mm", "From left to right. The clamp takes 10 mm all round")
    sheet_width: Side = key("100 mm", "From front to back")
    sheet_thickness: Annotated[Quantity, Measure("length", "0.1 mm", "3 mm")] = key("0.5 mm", "Before forming")
    sheet_material: AnyPlastic = key("PET", "PET, HIPS, PP, ABS or PVC")
    forming_temperature: Annotated[Quantity | None, Measure("temperature", "60 °C", "260 °C")] = key(
        None, "That the sheet's far face must reach. Left out, the material's"
    )
    air_temperature: AirTemperature = key("31 °C", "Of the room and the fresh sheet")
    mould_temperature: Annotated[Quantity, Measure("temperature", "0 °C", "120 °C")] = key("40 °C", "As it is kept")
    platen_contact: Annotated[Quantity, Measure("heat transfer coefficient", "50 W/m2/K", "20000 W/m2/K")] = key(
        "600 W/m2/K", "Between platen and sheet. The default is that of 0.05 mm of air"
    )
    heating_time: Annotated[Quantity | None, Measure("time", "0.1 s", "20 min")] = key(
        None, "Under the platen. Left out, what the sheet needs, and 3 s at least"
    )
    cooling_time: Duration = key(None, "On the mould. Left out, what the sheet needs, and 4 s at least")
    evacuation_time: Annotated[Quantity, Measure("time", "0.1 s", "30 s")] = key("1 s", "To draw the sheet down")
    handling_time: Annotated[Quantity, Measure("time", "1 s", "1 h")] = key(
        "20 s", "To take out a tray and clamp a sheet"
    )
    warm_up_time: WarmUp = key("15 min", "The most, from cold")
    tray_depth: Annotated[Quantity | None, Measure("length", "5 mm", "200 mm")] = key(
        None, "Left out, a quarter of the tray's shorter side"
    )
    draft_angle: Annotated[Quantity, Measure("angle", "1 deg", "20 deg")] = key("5 deg", "Of the tray's walls")
    opening: Annotated[Quantity, Measure("length", "50 mm", "300 mm")] = key("100 mm", "By which the platen rises")
    table_height: Annotated[Quantity, Measure("length", "500 mm", "1200 mm")] = key("750 mm", "From the floor")
    pedal_arm: Annotated[Quantity | None, Measure("length", "150 mm", "1000 mm")] = key(
        None, "From its hinge to the tread. Left out, 290 mm, or more to reach the table's front"
    )
    link_arm: Annotated[Quantity, Measure("length", "80 mm", "500 mm")] = key(
        "138.5 mm", "From the pedal's hinge to the link rods and the springs"
    )
    mount_arm: Annotated[Quantity, Measure("length", "45 mm", "150 mm")] = key(
        "57.5 mm", "By which the mount flats stand out from the top plate"
    )
    closing_force: Annotated[Quantity | None, Measure("force", "10 N", "20 kN")] = key(
        None, "On the sheet, that the linkage must bear. Left out, what a stamp of 500 N beyond the springs gives"
    )
    spring_stretch: Annotated[Quantity, Measure("length", "10 mm", "200 mm")] = key(
        "40 mm", "Of the springs at rest. More makes the pedal lighter"
    )
    spring_wire: Annotated[Wire, Named(find_wire)] = key("A228", "From the spring_wires catalog")
    safety_factor: Annotated[float, Number(1, 10)] = key(2, "On yield, buckling, tipping and the springs")
    allowable_stress: Annotated[Quantity | None, Measure("stress", "10 MPa", "1000 MPa")] = key(
        None, "In levers, flats and forks, with its safety factor in it. Left out, from frame_material"
    )
    frame_material: Metal = key("S235JR", "Frame, levers, top plate and clamp")
    platen_material: Metal = key("Al6061-T6", "The platen")
    mould_material: Metal = key("Al6061-T6", "Mould and vacuum chamber")
    pin_material: Metal = key("C45", "The pins")
    bolt_grade: BoltGrade = key("8.8", "Screws and link rods")
    pose: Pose = key(0, "Of the model: 0 at rest, 1 closed")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_weldable("frame_material", self.frame_material)
        require_thermal("platen_material", self.platen_material)
        self.smaller("link_arm", "pedal_arm")
        plastic, forming = self.sheet_material, self.forming_temperature or self.sheet_material.forming
        least = max(plastic.demould, self.air_temperature, plastic.forming - FORMING_WINDOW)
        if not least < forming < plastic.hottest:
            span = f"{show_celsius(least)} and {show_celsius(plastic.hottest)}"
            raise InputError(f"forming_temperature: {plastic} forms between {span}; give one between them")
        if self.mould_temperature >= plastic.demould:
            raise InputError(f"mould_temperature: {plastic} must cool to {show_celsius(plastic.demould)}; give less")
        return self


class FormerPins(Inputs):
    corner_radius: Annotated[Quantity | None, Measure("length", "1 mm", "60 mm")] = key(None, "Round the tray's floor")
    mould_thickness: Thickness = key(None, "The whole block")
    platen_thickness: Annotated[Quantity | None, Measure("length", "5 mm", "50 mm")] = key(None, "It stores the heat")
    heater_power: Annotated[Quantity | None, Measure("power", "10 W", "20 kW")] = key(None, "Its rating")
    top_plate_thickness: Thickness = key(None, "Over the heater and its insulation")
    mount_flat: AnyFlat = key(None, 'From the top plate to each upper lever, such as "30x6"')
    upper_lever: AnyFlat = key(None, 'Such as "40x5"')
    pedal_flat: AnyFlat = key(None, 'Such as "30x5"')
    pedal_tube: Annotated[RectangularTube | None, Named(find_rectangular_tube)] = key(
        None, 'The tread, such as "60x40x3.2"'
    )
    pin_diameter: PinDiameter = key(None, "Of every joint")
    link_rod: Screws = key(None, 'Threaded rod, such as "M8"')
    spring: Annotated[str | None, Named(_spring)] = key(
        None, 'Wire x outside diameter x coils, such as "2.2x24.2x57.5"'
    )
    deck_thickness: Thickness = key(None, "The plate under the mould")
    frame_angle: Annotated[Angle | None, Named(find_angle)] = key(None, 'Such as "40x40x4"')
