"""Pages to read: help, the reference tables and the catalogue."""
