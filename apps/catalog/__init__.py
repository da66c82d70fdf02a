"""The tasks: a folder for each course, a module for each task."""
