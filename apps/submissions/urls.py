from django.urls import path

from apps.submissions.views import attempts, drafts, illustrations, sheets, workbooks, works

app_name = "submissions"
urlpatterns = [
    path("works/", works.due, name="due"),
    path("works/<int:pk>/", works.work_page, name="work"),
    path("works/<int:pk>/take-back/", works.take_back, name="take_back"),
    path("sheets/<int:pk>/", sheets.sheet_page, name="sheet"),
    path("works/<int:pk>/conclusions/", drafts.conclusions_draft, name="conclusions"),
    path("sheets/<int:pk>/draft/", drafts.sheet_draft, name="draft"),
    path("sheets/<int:pk>/solution/", sheets.solution_page, name="solution"),
    path("attempts/<int:pk>/", attempts.attempt_page, name="attempt"),
    path("attempts/<int:pk>/load/", attempts.load_attempt, name="load_attempt"),
    path("sheets/<int:pk>/charts/", sheets.sheet_charts, name="charts"),
    path("sheets/<int:pk>/outcome/", sheets.sheet_outcome, name="outcome"),
    path("sheets/<int:pk>/read/", sheets.read_step, name="read"),
    path("sheets/<int:pk>/workbook.xlsx", workbooks.download, name="workbook"),
    path("sheets/<int:pk>/workbook/", workbooks.upload, name="upload_workbook"),
    path(
        "pictures/<slug:task_id>/<slug:digest>.png", illustrations.illustration, name="illustration"
    ),
]
