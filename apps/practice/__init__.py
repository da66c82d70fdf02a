"""Practice on generated variants, which counts for no marks."""
