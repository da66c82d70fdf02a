"""A report as a Word file. Its libraries are slow to load, so import it only to write one."""
