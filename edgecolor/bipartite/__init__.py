"""Euler splits, regular graphs and matchings of bipartite multigraphs."""
