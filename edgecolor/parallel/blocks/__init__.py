"""One graph on Dask: its vertices are cut into blocks, and its edges into pieces that one task can color.

`coloring` tells the whole story, and `checking` that of the verifier.
"""
