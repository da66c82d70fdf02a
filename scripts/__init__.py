import apps  # noqa: F401 (it serves the scripts' former names too)
