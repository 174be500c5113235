"""Dimensioned drawings, worked out from the solids."""
