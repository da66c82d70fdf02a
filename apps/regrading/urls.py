from django.urls import path

from apps.regrading import views

app_name = "regrading"
urlpatterns = [path("assignments/<int:pk>/regrade/", views.preview_page, name="preview")]
