"""A stand of angle steel, and what is bolted on its two rails."""
