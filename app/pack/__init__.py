"""The workshop pack: report, drawings, flat outlines and lists."""
