"""Colorings and schedules as files."""
