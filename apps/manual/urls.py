from django.urls import path

from apps.manual import views

app_name = "manual"
urlpatterns = [
    path("help/", views.for_students, name="students"),
    path("help/instructors/", views.for_instructors, name="instructors"),
]
