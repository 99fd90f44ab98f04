"""Facts about a graph: sides, components, density, weak edges and lower bounds."""
