"""Strength of materials: sections, beams, columns, plates, bolts and pins."""
