"""A matrix as a weighted sum of matchings."""
