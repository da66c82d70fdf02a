from django.urls import path

from apps.gradebook import entry_views, views

app_name = "gradebook"
urlpatterns = [
    path("courses/<int:pk>/gradebook/", views.gradebook, name="book"),
    path("courses/<int:pk>/gradebook/grades.xlsx", views.workbook, name="workbook"),
    path("courses/<int:pk>/gradebook/moodle/", views.moodle, name="moodle"),
    path("courses/<int:pk>/gradebook/moodle.csv", views.moodle_csv, name="moodle_csv"),
    path("courses/<int:pk>/gradebook/sheet/", views.grade_sheet, name="grade_sheet"),
    path("courses/<int:pk>/gradebook/scale/", views.cutoffs, name="cutoffs"),
    path("courses/<int:pk>/gradebook/columns/", entry_views.columns, name="columns"),
    path("courses/<int:pk>/gradebook/enter/", entry_views.grades, name="grades"),
    path("grades/", views.own, name="own"),
    path("assignments/<int:pk>/analytics/", views.analytics, name="analytics"),
]
