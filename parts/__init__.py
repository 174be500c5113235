"""Part generators: a sized result or a catalog row in; a solid with its material and ports out."""
