from django.urls import path

from apps.practice import views

app_name = "practice"
urlpatterns = [
    path("practice/", views.task_list, name="tasks"),
    path("practice/new/<slug:task_id>/", views.start, name="start"),
    path("practice/<int:pk>/", views.exercise_page, name="exercise"),
    path("practice/<int:pk>/solution/", views.solution_page, name="solution"),
    path("practice/<int:pk>/draft/", views.exercise_draft, name="draft"),
    path("practice/<int:pk>/charts/", views.exercise_charts, name="charts"),
    path("practice/<int:pk>/outcome/", views.exercise_outcome, name="outcome"),
    path("practice/<int:pk>/workbook.xlsx", views.download_workbook, name="workbook"),
    path("practice/<int:pk>/workbook/", views.upload_workbook, name="upload_workbook"),
    path("practice/<int:pk>/read/", views.read_step, name="read"),
]
