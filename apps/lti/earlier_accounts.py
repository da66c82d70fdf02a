"""For an instructor who chose a new account on arriving, though they had one already."""

from django.db import transaction

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Teaching
from apps.lti.identities import AlreadyTied
from apps.lti.models import Identity, Removal
from apps.rosters.models import Slip


def is_platforms_own(user: User) -> bool:
    """An instructor's account that nothing but a platform opens."""
    plain = user.is_instructor and not (user.is_staff or user.is_superuser)
    return plain and not user.has_usable_password() and user.identities.exists()


@transaction.atomic
def hand_over(new: User, earlier: User) -> None:
    """The new account is switched off, and stays in the history. Raises AlreadyTied."""
    list(User.objects.select_for_update(no_key=True).filter(pk__in=[new.pk, earlier.pk]))
    if earlier.identities.filter(issuer__in=new.identities.values("issuer")).exists():
        raise AlreadyTied
    new.identities.update(user=earlier)
    Identity.objects.filter(vouched_by=new).update(vouched_by=earlier)
    for teaching in new.teachings.select_related("course"):
        if teaching.course.teachings.filter(instructor=earlier).exists():
            teaching.delete()
        else:
            # Not `save`, which would cancel the slips of an instructor who has not really left.
            Teaching.objects.filter(pk=teaching.pk).update(instructor=earlier)
            audit.record(new, "instructor_added", teaching.course, after=earlier.full_name)
    # Changing accounts is no way back into a course.
    for removal in Removal.objects.filter(instructor=new).exclude(course__instructors=earlier):
        Removal.objects.get_or_create(course_id=removal.course_id, instructor=earlier)
    Slip.objects.filter(issued_by=new).update(issued_by=earlier)
    new.own_tasks.update(author=earlier)
    User.objects.filter(pk=new.pk).update(is_active=False, email="")
