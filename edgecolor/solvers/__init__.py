"""The registry, and one module per solver."""
