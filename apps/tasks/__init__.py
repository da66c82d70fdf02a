"""What a task is made of. The tasks themselves are in `apps.catalog`."""
