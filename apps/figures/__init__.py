"""Charts, diagrams and formulas, described once for the page and the PDF."""
