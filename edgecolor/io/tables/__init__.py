"""From cells to edges or lessons."""
