"""Facts about a graph: sides, components, density, weak edges, lower bounds and complete searches."""
