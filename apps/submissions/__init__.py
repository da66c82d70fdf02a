"""Drafts, attempts, handing in and review."""
