"""The report as HTML, and HTML as a PDF. The site uses neither, but programs may."""
