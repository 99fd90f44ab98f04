"""The public functions that make schedules."""
