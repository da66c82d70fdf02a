"""Spreadsheet formulas as data: read, evaluated, written and typeset."""
