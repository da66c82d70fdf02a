"""The report as a PDF, set by Typst with the functions in templates/reports/typst/."""
