"""A variant as a workbook to calculate in, and its answers read back into the draft."""
