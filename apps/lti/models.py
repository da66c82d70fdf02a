"""What ties this site to learning platforms."""

from urllib.parse import urlsplit

from django.db import models
from django.utils import timezone

from apps.accounts.models import User
from apps.accounts.tokens import link_expiry, new_token
from apps.courses.models import Assignment, Course, Group, Work

LONGEST_ID = 255
"""LTI's own limit."""
LONGEST_URL = 2000


class ToolKey(models.Model):
    """Kept in the database, so that every process and every backup has it."""

    private_pem = models.TextField()
    public_pem = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    replaced_at = models.DateTimeField(null=True, blank=True)
    """From then on it signs nothing, but it is published for a while."""

    class Meta:
        constraints = [
            models.UniqueConstraint(
                models.ExpressionWrapper(models.Q(replaced_at=None), models.BooleanField()),
                condition=models.Q(replaced_at=None),
                name="one_signing_key",
            )
        ]

    def __str__(self) -> str:
        return f"Key {self.pk}"


class Platform(models.Model):
    """One registration of this site with a platform."""

    name = models.CharField(max_length=200, blank=True)
    issuer = models.CharField(max_length=LONGEST_ID)
    client_id = models.CharField(max_length=LONGEST_ID)
    deployment_ids = models.JSONField(default=list)
    auth_url = models.CharField(max_length=LONGEST_URL)
    token_url = models.CharField(max_length=LONGEST_URL)
    keys_url = models.CharField(max_length=LONGEST_URL)
    token_audience = models.CharField(max_length=LONGEST_URL, blank=True)
    """Whom a token request is addressed to, where that is not `token_url`."""
    enabled = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("issuer", "client_id", name="registered_once")]

    def __str__(self) -> str:
        return self.name or urlsplit(self.issuer).hostname or self.issuer


class RegistrationLink(models.Model):
    """Lets one platform register itself, once."""

    token = models.CharField(max_length=64, unique=True, default=new_token)
    language = models.CharField(max_length=8, blank=True)
    """Its maker's, since the platform's frame brings no cookies."""
    expires_at = models.DateTimeField(default=link_expiry)
    claimed_at = models.DateTimeField(null=True, blank=True)
    """Set while a platform is registering through it."""
    spent_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"Registration link {self.pk}"


class SpentNonce(models.Model):
    """A launch that has been accepted, remembered until it would have expired anyway."""

    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.digest


class Identity(models.Model):
    """Who a platform's person is here. Names and emails never decide that by themselves."""

    issuer = models.CharField(max_length=LONGEST_ID)
    sub = models.CharField(max_length=LONGEST_ID)
    user = models.ForeignKey(User, models.CASCADE, related_name="identities")
    vouched_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    """The instructor whose word or slip tied an existing account. It lasts while they teach it."""
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint("issuer", "sub", name="identity_once"),
            models.UniqueConstraint("issuer", "user", name="one_identity_on_a_platform"),
        ]

    def __str__(self) -> str:
        return f"{self.issuer} {self.sub}"


class CourseLink(models.Model):
    """A platform's course, and the course here that it leads to."""

    platform = models.ForeignKey(Platform, models.PROTECT, related_name="course_links")
    deployment_id = models.CharField(max_length=LONGEST_ID, blank=True)
    """LTI promises that a context's id is unique only within its deployment."""
    context_id = models.CharField(max_length=LONGEST_ID)
    title = models.CharField(max_length=LONGEST_ID, blank=True)
    course = models.ForeignKey(Course, models.PROTECT, related_name="platform_links")
    default_group = models.ForeignKey(Group, models.SET_NULL, null=True, related_name="+")
    """For a student who is in none of the mapped groups."""
    members_url = models.CharField(max_length=LONGEST_URL, blank=True)
    line_items_url = models.CharField(max_length=LONGEST_URL, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint("platform", "deployment_id", "context_id", name="context_once")
        ]

    def __str__(self) -> str:
        return self.title or self.context_id


class FormerLink(models.Model):
    """A link that has ended, so that a copy of the platform's course is still known for one."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="former_links")
    issuer = models.CharField(max_length=LONGEST_ID)
    context_id = models.CharField(max_length=LONGEST_ID)

    def __str__(self) -> str:
        return f"{self.issuer} {self.context_id}"


class Removal(models.Model):
    """An instructor who was taken off a course, and whom a launch must not put back."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    instructor = models.ForeignKey(User, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint("course", "instructor", name="removed_once")]

    def __str__(self) -> str:
        return f"{self.instructor}: {self.course}"


class GroupLink(models.Model):
    """A platform's group, of which a launch tells only the id."""

    course_link = models.ForeignKey(CourseLink, models.CASCADE, related_name="group_links")
    platform_group_id = models.CharField(max_length=LONGEST_ID)
    group = models.ForeignKey(Group, models.SET_NULL, null=True, related_name="+")
    """None until the instructor maps it."""

    class Meta:
        constraints = [
            models.UniqueConstraint("course_link", "platform_group_id", name="group_mapped_once")
        ]

    def __str__(self) -> str:
        return self.platform_group_id


class Member(models.Model):
    """What is known of a student in a platform's course."""

    course_link = models.ForeignKey(CourseLink, models.CASCADE, related_name="members")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    group_ids = models.JSONField(default=list)
    """As their latest launch told them."""
    placed_in = models.ForeignKey(Group, models.SET_NULL, null=True, related_name="+")
    """The group that the platform last put them in. None for one who was here before."""
    placed_at = models.DateTimeField(default=timezone.now)
    distinct_from = models.JSONField(default=list)
    """The ids of similar accounts that an instructor has declared to be other people's."""

    class Meta:
        constraints = [models.UniqueConstraint("course_link", "user", name="member_once")]

    def __str__(self) -> str:
        return f"{self.course_link}: {self.user}"


class NonStudent(models.Model):
    """A platform's learner whom an instructor has left out of the class list."""

    course_link = models.ForeignKey(CourseLink, models.CASCADE, related_name="non_students")
    sub = models.CharField(max_length=LONGEST_ID)

    class Meta:
        constraints = [models.UniqueConstraint("course_link", "sub", name="left_out_once")]

    def __str__(self) -> str:
        return self.sub


class Placement(models.Model):
    """The token that an activity carries for its assignment.

    A platform copies the token with its course, so it is only ever looked up within a course, and
    the copy of an assignment here inherits it.
    """

    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="placement")
    token = models.CharField(max_length=64, db_index=True, default=new_token)

    def __str__(self) -> str:
        return self.token


class Activity(models.Model):
    """A platform's link to an assignment, with its column in the platform's gradebook."""

    course_link = models.ForeignKey(CourseLink, models.CASCADE, related_name="activities")
    resource_link_id = models.CharField(max_length=LONGEST_ID)
    title = models.CharField(max_length=LONGEST_ID, blank=True)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="activities")
    line_item_url = models.CharField(max_length=LONGEST_URL, blank=True)
    """Empty where the platform takes no grades for it."""

    class Meta:
        constraints = [
            models.UniqueConstraint("course_link", "resource_link_id", name="activity_once")
        ]

    def __str__(self) -> str:
        return self.title or self.resource_link_id


class Delivery(models.Model):
    """What a platform has been told of one work's grade. The grade itself is read when sending."""

    class State(models.TextChoices):
        WAITING = "waiting"
        SENDING = "sending"
        ARRIVED = "arrived"
        REFUSED = "refused"
        OVERRIDDEN = "overridden"  # It was taken, but the platform shows another grade.

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="deliveries")
    work = models.ForeignKey(Work, models.CASCADE, related_name="deliveries")
    # The last message, whether or not it arrived.
    grade = models.PositiveSmallIntegerField(null=True, blank=True)
    comment = models.TextField(blank=True, default="")
    sub = models.CharField(max_length=LONGEST_ID, blank=True, default="")
    line_item_url = models.CharField(max_length=LONGEST_URL, blank=True, default="")
    stamped_at = models.DateTimeField(null=True, blank=True)
    """The next message is stamped later. It may be ahead of this site's clock."""
    former_sub = models.CharField(max_length=LONGEST_ID, blank=True, default="")
    """Somebody who got this grade while the student was tied to them, and must lose it."""
    # What became of it.
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    cause = models.CharField(max_length=20, blank=True, default="")
    """A key of `refusals.CAUSES`."""
    tries = models.PositiveIntegerField(default=0)
    """Those in a row that failed for this cause."""
    written = models.BooleanField(default=False)
    """Whether any message may have been stored there, so that there is something to withdraw."""
    due_at = models.DateTimeField(null=True, blank=True, default=timezone.now, db_index=True)
    """None once it has arrived."""
    arrived_at = models.DateTimeField(null=True, blank=True)
    read_back_at = models.DateTimeField(null=True, blank=True, db_index=True)
    """When to ask next what the platform shows."""

    class Meta:
        constraints = [models.UniqueConstraint("activity", "work", name="delivery_once")]

    def __str__(self) -> str:
        return f"{self.activity}: {self.work}"


class Channel(models.Model):
    """Which worker is sending a platform's grades, and whether the platform is answering."""

    platform = models.OneToOneField(Platform, models.CASCADE, related_name="channel")
    lease = models.CharField(max_length=64, blank=True)
    worker = models.CharField(max_length=32, blank=True)
    leased_until = models.DateTimeField(default=timezone.now)
    paused_until = models.DateTimeField(default=timezone.now)
    failures = models.PositiveIntegerField(default=0)
    cause = models.CharField(max_length=20, blank=True)

    def __str__(self) -> str:
        return str(self.platform)


class LineItemSearch(models.Model):
    """When a platform's course was last asked for activities that nobody has launched."""

    course_link = models.OneToOneField(CourseLink, models.CASCADE, related_name="search")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.course_link)
