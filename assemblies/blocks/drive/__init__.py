"""A motor and its stages."""
