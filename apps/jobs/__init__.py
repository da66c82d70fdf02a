"""Work that takes too long for a request, done by a background worker."""
