"""Exporting and erasing one student’s data."""
