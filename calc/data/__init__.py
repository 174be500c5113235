"""Catalog files, each row with its source."""
