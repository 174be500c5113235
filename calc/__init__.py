"""Engineering calculations on pint quantities. Nothing here imports the CAD kernel."""
