from django.urls import path

from apps.reports.views import archives, downloads, verification

app_name = "reports"
urlpatterns = [
    path("works/<int:pk>/report.pdf", downloads.download_report, name="report"),
    path("works/<int:pk>/report.docx", downloads.download_word, name="word"),
    path("queued-reports/<int:pk>/", downloads.show_queued, name="queued"),
    path("works/<int:pk>/blank.pdf", downloads.download_blank, name="blank"),
    path("assignments/<int:pk>/report-archives/", archives.ask_for_zip, name="ask_for_zip"),
    path("report-archives/<int:pk>/", archives.show_zip, name="zip"),
    path("report-archives/<int:pk>/reports.zip", archives.download_zip, name="download_zip"),
    path("verify/", verification.ask_for_code, name="verify"),
    path("verify/<str:code>/", verification.confirm, name="verified"),
]
