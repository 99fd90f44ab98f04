"""The maximum average degree."""
