"""Reading and writing the tabular files that users bring and take away."""
