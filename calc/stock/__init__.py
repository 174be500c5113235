"""What shops sell: materials, bars, fasteners and threads."""
