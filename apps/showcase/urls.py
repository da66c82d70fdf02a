from django.urls import path

from apps.showcase import views

app_name = "showcase"
urlpatterns = [
    path("catalogue/", views.catalogue, name="catalogue"),
    path("catalogue/<slug:task_id>/", views.task_preview, name="task"),
    path("catalogue/<slug:name>/sample.pdf", views.sample_report, name="sample"),
]
