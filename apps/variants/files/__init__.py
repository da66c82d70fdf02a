"""A task's variants as a spreadsheet, out and in."""
