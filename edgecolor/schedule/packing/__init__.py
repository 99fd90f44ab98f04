"""As much weight as fits into a given number of colors."""
