"""The colours of parts: red, green, blue and opacity, each from 0 to 1."""

Colour = tuple[float, float, float, float]

STEEL: Colour = (0.72, 0.73, 0.76, 1)
DARK_STEEL: Colour = (0.30, 0.31, 0.34, 1)
BEARING_STEEL: Colour = (0.55, 0.75, 0.85, 1)
BRONZE: Colour = (0.85, 0.60, 0.25, 1)
CAST_IRON: Colour = (0.47, 0.48, 0.52, 1)
RUBBER: Colour = (0.10, 0.10, 0.11, 1)
TEMPERED: Colour = (0.62, 0.52, 0.72, 1)
GREEN: Colour = (0.24, 0.50, 0.40, 1)
BLUE: Colour = (0.22, 0.42, 0.68, 1)
RED: Colour = (0.78, 0.28, 0.20, 1)
PAPER: Colour = (0.93, 0.90, 0.80, 1)
FOIL: Colour = (0.85, 0.88, 0.92, 1)
GUARD: Colour = (0.98, 0.80, 0.15, 0.25)
