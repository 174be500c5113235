"""The calculation report: one list of blocks, set as a PDF and as a web page."""
