"""From tables to edges, hyperedges or lessons.

Nothing here decides alone. `cuts` and `rewritten` list the ways to make cells of the lines, `headings` the
places where the body may begin, and `ends` the columns that may hold the vertices, each with the weight of
its evidence. `edges`, `frames`, `hyperedges` and `lessons` make readings of these, beside those as a matrix
(`grids`) or as lists (`long_rows`), and `weighing.choose` takes the heaviest. Only that one reads past the
first rows.
"""
