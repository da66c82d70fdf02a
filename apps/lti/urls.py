from django.urls import path

from apps.lti import roster
from apps.lti.views import (
    administration,
    course,
    earlier_account,
    grades,
    instructor,
    launch,
    login,
    registration,
    students,
    welcome,
    window,
)
from apps.lti.views.key_set import key_set

app_name = "lti"
urlpatterns = [
    path("lti/login/", login.login, name="login"),
    path("lti/launch/", launch.launch, name="launch"),
    path("lti/arrival/<slug:state>/", launch.arrival, name="arrival"),
    path("lti/welcome/<slug:launch_id>/", welcome.welcome, name="welcome"),
    path("lti/name/", welcome.name, name="name"),
    path("lti/earlier-account/", earlier_account.earlier_account, name="earlier_account"),
    path("lti/window/", window.window, name="window"),
    path("lti/keys/", key_set, name="keys"),
    path("lti/register/<slug:token>/", registration.register, name="register"),
    path("lti/platforms/", administration.platform_list, name="platforms"),
    path("lti/platforms/new/", administration.new_platform, name="new_platform"),
    path("lti/platforms/<int:pk>/", administration.platform_page, name="platform"),
    path("lti/platforms/<int:pk>/remove/", administration.remove_platform, name="remove_platform"),
    path("lti/platforms/links/new/", administration.new_link, name="new_link"),
    path("lti/platforms/links/<int:pk>/revoke/", administration.revoke_link, name="revoke_link"),
    path("lti/platforms/keys/<int:pk>/rotate/", administration.rotate_key, name="rotate_key"),
    path("lti/platforms/keys/<int:pk>/withdraw/", administration.withdraw_key, name="withdraw_key"),
    path("lti/instructor/<slug:launch_id>/", instructor.arrival, name="instructor"),
    path("lti/instructor/<slug:launch_id>/link/", instructor.link_course, name="link"),
    path("lti/instructor/<slug:launch_id>/pick/", instructor.pick, name="pick"),
    path("courses/<int:pk>/platform/", course.course_page, name="course"),
    path("courses/<int:pk>/platform/new-year/", course.new_year, name="new_year"),
    path("courses/<int:pk>/platform/grades/again/", grades.send_again, name="send_again"),
    path("courses/<int:pk>/platform/unlink/", course.unlink, name="unlink"),
    path(
        "courses/<int:pk>/platform/activities/<int:activity_pk>/forget/",
        course.forget_activity,
        name="forget_activity",
    ),
    path("lti/newcomer/<slug:launch_id>/", roster.newcomer, name="newcomer"),
    path("courses/<int:pk>/platform/class-list/", students.class_list_page, name="class_list"),
    path("courses/<int:pk>/platform/groups/", students.groups_page, name="groups"),
    path("courses/<int:pk>/platform/accounts/", students.ties_page, name="ties"),
]
