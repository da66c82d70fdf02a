from django.dispatch import Signal

between_steps = Signal()
"""Sent as a lab page is written, at moments when it holds no lock and can wait."""
