from django.urls import path

from apps.rosters.views import activation, groups, join_requests, list_import, slip_pages, students

app_name = "rosters"
urlpatterns = [
    path("courses/<int:pk>/groups/new/", list_import.new_group, name="new_group"),
    path("groups/<int:pk>/", groups.group_page, name="group"),
    path("groups/<int:pk>/import/", list_import.update_group, name="update_group"),
    path("lists/<int:pk>/", list_import.preview, name="preview"),
    path("groups/<int:pk>/slips/", slip_pages.group_slips, name="group_slips"),
    path("groups/<int:pk>/link/", join_requests.change_link, name="link"),
    path("groups/<int:pk>/requests/", join_requests.decide_requests, name="requests"),
    path("students/<int:pk>/", students.student_page, name="student"),
    path("students/<int:pk>/move/", students.move, name="move_student"),
    path("students/<int:pk>/extend/", students.extend, name="extend_student"),
    path("students/<int:pk>/archive/", groups.archive_student, name="archive_student"),
    path("students/<int:pk>/slip/", slip_pages.student_slip, name="student_slip"),
    path("activate/", activation.enter_code, name="code"),
    path("activate/<str:code>/", activation.activate, name="activate"),
    path("join/<slug:token>/", join_requests.join, name="join"),
]
