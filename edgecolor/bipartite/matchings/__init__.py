"""One module per method for a perfect matching."""
