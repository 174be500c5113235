"""Machine elements: screws, belts, shafts, bearings, motors, levers and springs."""
