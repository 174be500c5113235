"""The files that calcad writes: models, drawings, reports and the workshop pack."""
