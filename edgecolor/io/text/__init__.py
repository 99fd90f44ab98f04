"""Between bytes and cells."""
