"""The mathematics of reliability. No database, no request."""
