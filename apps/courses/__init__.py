"""Courses, groups, assignments and variants."""
