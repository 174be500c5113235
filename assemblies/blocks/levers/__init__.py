"""Levers, their pins, and linkages that swing."""
