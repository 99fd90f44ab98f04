"""The registry, one module per solver, and the searches and proofs that solvers share."""
