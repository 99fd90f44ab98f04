"""The public functions: each converts its input, checks its options and calls a layer below."""
