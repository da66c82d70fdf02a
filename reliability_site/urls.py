from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("apps.accounts.urls")),
    path("", include("apps.courses.urls")),
    path("", include("apps.submissions.urls")),
    path("", include("apps.reports.urls")),
    path("admin/", admin.site.urls),
]
