"""An author's words, formulas, pictures and charts, made safe for pages and reports."""
