"""Grade return. No path that changes a grade knows of it: the worker compares and sends."""
