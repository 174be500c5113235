"""Sweeps: many variants of one design."""
