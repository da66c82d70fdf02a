"""Where own tasks are kept: the library, their versions, and files."""
