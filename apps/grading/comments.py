"""An instructor's own earlier comments. Each line is kept apart, so that they can be combined."""

from apps.accounts.models import User
from apps.grading.models import SavedComment

MOST_OFFERED = 30


def offered(instructor: User) -> list[SavedComment]:
    return list(instructor.saved_comments.all()[:MOST_OFFERED])


def remember(instructor: User, comment: str, earlier: str) -> None:
    """Counts a use of each line that the work's `earlier` comment did not have."""
    old = _lines(earlier)
    for text in [line for line in _lines(comment) if line not in old][:MOST_OFFERED]:
        saved = instructor.saved_comments.filter(text=text).first()
        saved = saved or SavedComment(instructor=instructor, text=text, uses=0)
        saved.uses += 1
        saved.save()


def _lines(comment: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, comment.splitlines()))))
