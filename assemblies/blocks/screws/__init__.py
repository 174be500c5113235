"""Screw axes, and the mounts of their drives."""
