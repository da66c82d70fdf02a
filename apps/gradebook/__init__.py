"""Results: the gradebook, its exports and an assignment's analytics.

Every command loads the views, and pandas is slow to import, so functions import it themselves.
"""
