"""Electric heaters: the rating to order, and whether it keeps up."""

from calcad.calc.core.messages import message
from calcad.calc.core.units import Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.thermal import heat

# Design rules (recalled): what a mica heater bears on each area, and the steps that it is sold in.
WATT_DENSITY = Q(4, "W/cm**2")
WATT_STEP = Q(50, "W")
MARGIN = 1.25  # on the running power, so that the thermostat has something to switch
EMISSIVITY = 0.8  # of darkened metal
HEATER_DENSITY = Q(4000, "kg/m**3")
BAND_WALL = Q(4, "mm")


def most_power(area: Quantity) -> Quantity:
    watts = (WATT_DENSITY * area).to("W")
    return max(round_up(watts, WATT_STEP) - WATT_STEP, min(watts, WATT_STEP))


def check_heater(
    sheet: Worksheet, rating: Quantity, running: Quantity, stored: Quantity, loss: Quantity, warm_up: Quantity
) -> None:
    """`running` is what the cycle takes on average, beside the loss. `stored` is the heat in the warm metal."""
    needed = sheet.rule("running_power", MARGIN * (running + loss), "the work and the losses, and a quarter more")
    remedy = "Allow a longer cycle." if MARGIN * loss < rating else "Its losses alone are too much: use more power."
    sheet.check("power", needed, rating, message("The heater cannot keep up. {remedy}", remedy=remedy))
    if rating > loss:
        time = sheet.step("warm_up_time", heat.warm_up_time, stored, rating, loss)
        remedy = message("It takes {time} to warm up. Allow a longer warm_up_time.", time=show(time.to("min"), 2))
        sheet.check("warm_up", time, warm_up, remedy)
