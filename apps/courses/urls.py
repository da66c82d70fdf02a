from django.urls import path

from apps.courses.views import assignments, audience, courses, instructors, new_assignments

app_name = "courses"
urlpatterns = [
    path("courses/", courses.course_list, name="list"),
    path("courses/new/", courses.new_course, name="new"),
    path("courses/<int:pk>/", courses.course_page, name="course"),
    path("courses/<int:pk>/edit/", courses.edit_course, name="edit"),
    path("courses/<int:pk>/copy/", courses.copy_course, name="copy"),
    path("courses/<int:pk>/give-copied/", courses.give_copied, name="give_copied"),
    path("courses/<int:pk>/archive/", courses.set_archived, {"archived": True}, name="archive"),
    path("courses/<int:pk>/restore/", courses.set_archived, {"archived": False}, name="restore"),
    path("courses/<int:pk>/instructors/", instructors.instructor_list, name="instructors"),
    path(
        "courses/<int:pk>/instructors/<int:instructor_pk>/remove/",
        instructors.remove_instructor,
        name="remove_instructor",
    ),
    path("courses/<int:pk>/assign/", new_assignments.assign, name="assign"),
    path("courses/<int:pk>/preparing/", new_assignments.preparing, name="preparing"),
    path("assignments/<int:pk>/settings/", assignments.settings, name="settings"),
    path("parts/<int:pk>/steps/", assignments.steps, name="steps"),
    path("assignments/<int:pk>/extensions/", assignments.extension_list, name="extensions"),
    path("extensions/<int:pk>/cancel/", assignments.cancel_extension, name="cancel_extension"),
    path("assignments/<int:pk>/withdraw/", audience.withdraw, name="withdraw"),
    path("assignments/<int:pk>/bring-back/", audience.bring_back, name="bring_back"),
    path("assignments/<int:pk>/hide/", audience.set_hidden, {"hidden": True}, name="hide"),
    path("assignments/<int:pk>/show/", audience.set_hidden, {"hidden": False}, name="show"),
    path("assignments/<int:pk>/groups/", audience.group_list, name="groups"),
    path(
        "assignments/<int:pk>/groups/<int:group_pk>/remove/",
        audience.remove_group,
        name="remove_group",
    ),
]
