from django.urls import path

from apps.rosters.views import activating, groups, importing, joining, printing

app_name = "rosters"
urlpatterns = [
    path("courses/<int:pk>/groups/new/", importing.new_group, name="new_group"),
    path("groups/<int:pk>/", groups.group_page, name="group"),
    path("groups/<int:pk>/import/", importing.update_group, name="update_group"),
    path("lists/<int:pk>/", importing.preview, name="preview"),
    path("groups/<int:pk>/slips/", printing.group_slips, name="group_slips"),
    path("groups/<int:pk>/link/", joining.change_link, name="link"),
    path("groups/<int:pk>/requests/", joining.decide_requests, name="requests"),
    path("students/<int:pk>/", groups.edit_student, name="student"),
    path("students/<int:pk>/archive/", groups.archive_student, name="archive_student"),
    path("students/<int:pk>/slip/", printing.student_slip, name="student_slip"),
    path("activate/", activating.enter_code, name="code"),
    path("activate/<str:code>/", activating.activate, name="activate"),
    path("join/<slug:token>/", joining.join, name="join"),
]
