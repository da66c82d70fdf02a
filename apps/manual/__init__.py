"""Help: the manuals of docs/, shown inside the site."""
