"""One reader per file format, and the choice among them."""
