"""Benchmarks, each run as `python -m scripts.benchmarks.NAME`. Importing one sets Django up."""

import os
import secrets

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
os.environ.setdefault("SECRET_KEY", secrets.token_urlsafe())
django.setup()
