#!/usr/bin/env python
from reliability_site.cli import main

if __name__ == "__main__":
    main()
