from django.urls import path

from apps.lti.views import course
from apps.lti.views.key_set import key_set

app_name = "lti"
urlpatterns = [
    path("lti/keys/", key_set, name="keys"),
    path("courses/<int:pk>/platform/", course.course_page, name="course"),
    path("courses/<int:pk>/platform/new-year/", course.new_year, name="new_year"),
    path("courses/<int:pk>/platform/unlink/", course.unlink, name="unlink"),
    path(
        "courses/<int:pk>/platform/activities/<int:activity_pk>/forget/",
        course.forget_activity,
        name="forget_activity",
    ),
]
