"""Python's and other libraries' objects, in and out."""
