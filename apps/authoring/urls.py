from django.urls import path

from apps.authoring import editor_urls
from apps.authoring.views import library, publishing, version_move

app_name = "authoring"
urlpatterns = [
    path("own-tasks/", library.library_page, name="library"),
    *editor_urls.urlpatterns,
    path("own-tasks/new/", library.start_empty, name="new"),
    path("own-tasks/samples/<slug:name>/", library.start_from_sample, name="sample"),
    path("own-tasks/samples/<slug:name>.xlsx", library.sample_workbook, name="sample_workbook"),
    path("own-tasks/<int:pk>/copy/", library.copy, name="copy"),
    path("own-tasks/<int:pk>/task.json", library.export, name="export"),
    path("own-tasks/<int:pk>/offer/", library.offer, name="offer"),
    path("own-tasks/<int:pk>/delete/", library.delete, name="delete"),
    path("own-tasks/<int:pk>/publish/", publishing.publish_page, name="publish"),
    path("own-tasks/<int:pk>/try/", publishing.try_as_student, name="try"),
    path("parts/<int:pk>/newer-version/", version_move.move_page, name="move"),
]
