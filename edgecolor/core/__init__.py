"""What the solvers share: the partial coloring, paths, fans, random numbers and the work budget."""
