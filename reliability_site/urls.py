from django.contrib import admin
from django.urls import include, path

from reliability_site.views import home

urlpatterns = [
    path("", home, name="home"),
    path("", include("apps.accounts.urls")),
    path("", include("apps.courses.urls")),
    path("", include("apps.rosters.urls")),
    path("", include("apps.submissions.urls")),
    path("", include("apps.regrading.urls")),
    path("", include("apps.practice.urls")),
    path("", include("apps.workbooks.urls")),
    path("", include("apps.reports.urls")),
    path("", include("apps.variants.urls")),
    path("", include("apps.grading.urls")),
    path("", include("apps.gradebook.urls")),
    path("", include("apps.showcase.urls")),
    path("", include("apps.reference.urls")),
    path("", include("apps.manual.urls")),
    path("", include("apps.privacy.urls")),
    path("admin/", admin.site.urls),
]
