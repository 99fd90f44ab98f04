"""The solvers for graphs that need not be bipartite."""
