"""Facts about a graph: sides, components, cuts, density and weak edges."""
