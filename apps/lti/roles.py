"""What a launch's roles mean here. Only a role in the course counts, never one in the institution
or the system, and none makes an administrator."""

from collections.abc import Iterable

MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
FORMER_PREFIX = "urn:lti:role:ims/lis/"
TEACHING = {"Instructor"} | {
    f"Instructor#{kind}" for kind in ("PrimaryInstructor", "SecondaryInstructor", "Lecturer")
}
"""An assistant, a grader or a guest teaches only where the platform also says plain Instructor."""
LEARNING = {"Learner"} | {
    f"Learner#{kind}" for kind in ("Learner", "NonCreditLearner", "ExternalLearner")
}


def teaches(roles: Iterable[str]) -> bool:
    return not TEACHING.isdisjoint(map(_short, roles))


def learns(roles: Iterable[str]) -> bool:
    return not LEARNING.isdisjoint(map(_short, roles))


def _short(role: str) -> str:
    """LTI still allows a course's roles by their bare names, and by those of its first version."""
    if role.startswith((f"{MEMBERSHIP}#", f"{MEMBERSHIP}/")):
        return role[len(MEMBERSHIP) + 1 :]
    if role.startswith(FORMER_PREFIX):
        return role.removeprefix(FORMER_PREFIX).replace("/", "#")
    return role
