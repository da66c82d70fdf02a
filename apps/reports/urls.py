from django.urls import path

from apps.reports import verifying, views

app_name = "reports"
urlpatterns = [
    path("works/<int:pk>/report.pdf", views.download_report, name="report"),
    path("works/<int:pk>/blank.pdf", views.download_blank, name="blank"),
    path("verify/", verifying.ask_for_code, name="verify"),
    path("verify/<str:code>/", verifying.confirm, name="verified"),
]
