"""Machines: what one is, the blocks that it is written with, and the six that calcad has."""
