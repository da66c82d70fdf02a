from django.urls import path

from apps.reports import verifying, views, zip_views

app_name = "reports"
urlpatterns = [
    path("works/<int:pk>/report.pdf", views.download_report, name="report"),
    path("queued-reports/<int:pk>/", views.show_queued, name="queued"),
    path("works/<int:pk>/blank.pdf", views.download_blank, name="blank"),
    path("assignments/<int:pk>/report-archives/", zip_views.ask_for_zip, name="ask_for_zip"),
    path("report-archives/<int:pk>/", zip_views.show_zip, name="zip"),
    path("report-archives/<int:pk>/reports.zip", zip_views.download_zip, name="download_zip"),
    path("verify/", verifying.ask_for_code, name="verify"),
    path("verify/<str:code>/", verifying.confirm, name="verified"),
]
