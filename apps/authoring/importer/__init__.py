"""A lecturer’s workbook as the draft of a task."""
