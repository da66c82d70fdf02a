from django.urls import path

from apps.reference import views

app_name = "reference"
urlpatterns = [
    path("reference/", views.index, name="index"),
    path("reference/<slug:slug>/", views.table_page, name="table"),
]
