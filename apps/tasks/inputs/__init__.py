"""Kinds of input, and how the variant editor shows and reads them."""
