"""The public functions, and what they share. Each converts its input, checks options and calls down."""
