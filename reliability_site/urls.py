from django.contrib import admin
from django.urls import path

from reliability_site.app_routes import routes_of
from reliability_site.views import home

urlpatterns = [
    path("", home, name="home"),
    *routes_of(
        "accounts",
        "courses",
        "instructions",
        "rosters",
        "variants",
        "submissions",
        "regrading",
        "practice",
        "reports",
        "grading",
        "gradebook",
        "authoring",
        "lti",
        "pages",
        "operations",
    ),
    path("admin/", admin.site.urls),
]
