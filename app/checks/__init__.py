"""Checks on solids: geometry, fits, finite elements, and other people's files."""
