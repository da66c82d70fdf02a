"""The instructor's side of handed-in work: the queue, grades, flags and the audit log."""
