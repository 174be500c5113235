"""What a laminator must do, beyond what its drive must."""

from typing import Annotated, Self

from pydantic import model_validator

from calcad.assemblies.keys import Block
from calcad.assemblies.transmission.spec import CENTRES, DrivePins, DrivePower, DriveSpec, OutputSpeed
from calcad.calc.core.errors import InputError, OutOfRange
from calcad.calc.core.inputs import Measure, key
from calcad.calc.core.units import Quantity
from calcad.calc.elements.roll import roll_tube

Reel = Annotated[Quantity, Measure("length", "50 mm", "1000 mm")]


class LaminatorSpec(DriveSpec):
    power: DrivePower = key("1/6 hp", "That the motor gives. The drive is sized for this times the service factor")
    output_speed: OutputSpeed = key("240 rpm", "Of the winding roll")
    centre_distance: Annotated[Quantity, CENTRES] = key(
        "295 mm", "From the motor to the shaft that it drives. The nearest stock belt sets the real one"
    )
    web_width: Annotated[Quantity, Measure("length", "100 mm", "1600 mm")] = key("400 mm", "Of paper and foil")
    roll_diameter: Annotated[Quantity, Measure("length", "40 mm", "300 mm")] = key(
        "76 mm", "Of all rolls, and of the reels' cores. The nip rolls have 6 mm of rubber on that"
    )
    reel_diameter: Reel = key("200 mm", "Of the full paper reel, and the most that is wound")
    foil_reel_diameter: Reel = key("130 mm", "Of the full foil reel")
    nip_load: Annotated[Quantity, Measure("force per length", "0.1 N/mm", "100 N/mm")] = key(
        "2 N/mm", "Between the nip rolls, for each length of the web's width"
    )
    frame_height: Annotated[Quantity, Measure("length", "150 mm", "1500 mm")] = key(
        "750 mm", "From the floor to the rails. It is raised if a guard or reel needs more"
    )

    @model_validator(mode="after")
    def _reels_fit(self) -> Self:
        self.smaller("roll_diameter", "reel_diameter")
        self.smaller("roll_diameter", "foil_reel_diameter")
        try:
            roll_tube(self.roll_diameter)
        except OutOfRange as error:
            raise InputError(f"roll_diameter: {error}") from None
        return self


class LaminatorPins(DrivePins):
    roll_pillow_block: Block = key(None, "Of the nip rolls and the two spindles")
