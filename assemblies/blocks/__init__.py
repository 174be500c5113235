"""Blocks: pieces of a machine that size themselves, and then give their parts. calcad.kit makes them public."""
