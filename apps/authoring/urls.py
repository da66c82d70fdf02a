from django.urls import path

from apps.authoring import editor_urls
from apps.authoring.views import library

app_name = "authoring"
urlpatterns = [
    path("own-tasks/", library.library_page, name="library"),
    *editor_urls.urlpatterns,
]
