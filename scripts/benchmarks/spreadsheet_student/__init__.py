"""A simulated student who works the railway labs in a spreadsheet, with nothing of the marker's.

Each lab's module writes live formulas into the downloaded workbook, as the page instructs.
"""
