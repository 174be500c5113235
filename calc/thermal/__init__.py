"""Heat, and the forming of plastics."""
