"""Balancing, precoloring, timetables, tournaments and changing graphs."""
