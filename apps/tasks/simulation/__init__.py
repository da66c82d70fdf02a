"""Simulated students, for the fairness benchmark and the trial of an own task."""
