from django.urls import path

from apps.operations import views

app_name = "operations"
urlpatterns = [
    path("profile/data.zip", views.own_export, name="own_export"),
    path("student-data/", views.search, name="search"),
    path("student-data/<int:pk>/", views.student_page, name="student"),
    path("student-data/<int:pk>/data.zip", views.export, name="export"),
]
