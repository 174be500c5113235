"""Blocks that heat and form plastics."""
