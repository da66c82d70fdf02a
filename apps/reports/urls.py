from django.urls import path

from apps.reports import views

app_name = "reports"
urlpatterns = [path("works/<int:pk>/report.pdf", views.download_report, name="report")]
