"""Results: the gradebook, its exports and an assignment's analytics."""
