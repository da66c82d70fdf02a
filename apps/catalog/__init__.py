"""The tasks: a folder for each course, and in it a folder for each task."""
