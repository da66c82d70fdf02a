"""A variant as an Excel workbook, and its answers read back into the draft."""
