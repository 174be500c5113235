"""What a machine is to the rest of calcad: its declaration, its layout and its motion."""
