"""Instructors’ own tasks: the same graph of steps as the catalogue’s, built from data."""
