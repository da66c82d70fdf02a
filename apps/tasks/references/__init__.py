"""The reference tables that tasks name by slug in `Task.references`."""
