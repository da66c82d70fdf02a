from django.urls import path

from apps.instructions import views

app_name = "instructions"
urlpatterns = [
    path("assignments/<int:pk>/instructions/", views.edit, name="edit"),
    path("assignments/<int:pk>/attachments/<int:file_pk>/", views.download, name="download"),
]
