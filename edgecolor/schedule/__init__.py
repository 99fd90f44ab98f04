"""Balancing, packing, precoloring, timetables, tournaments and decompositions."""
