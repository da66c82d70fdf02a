"""A learning platform on loopback, as strict as Moodle 4.5. tests/lti/conftest.py shows its use.

It is built on lti1p3platform and knows nothing of the site or of the site's LTI library, so the
two cannot share a mistake.
"""

from .names import AGS, CLAIM, DL, NRPS
from .records import Activity, Course, Person, Tool
from .site import StrictPlatform
from .web import Refusal

__all__ = [
    "AGS",
    "CLAIM",
    "DL",
    "NRPS",
    "Activity",
    "Course",
    "Person",
    "Refusal",
    "StrictPlatform",
    "Tool",
]
