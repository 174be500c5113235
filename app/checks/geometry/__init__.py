"""Geometric checks on solids, meshes and written files."""
