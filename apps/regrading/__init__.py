"""Marking work again after its variant or its rules were corrected."""
