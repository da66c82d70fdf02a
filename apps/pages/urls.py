from django.urls import path

from apps.pages.views import catalogue, manuals, references

app_name = "pages"
urlpatterns = [
    path("help/", manuals.for_students, name="help"),
    path("help/instructors/", manuals.for_instructors, name="instructors_help"),
    path("help/authors/", manuals.for_authors, name="authors_help"),
    path("help/moodle/", manuals.for_moodle_administrators, name="moodle_help"),
    path("help/functions/", manuals.functions, name="functions"),
    path("reference/", references.index, name="references"),
    path("reference/<slug:slug>/", references.table_page, name="reference"),
    path("catalogue/", catalogue.catalogue, name="catalogue"),
    path("catalogue/<slug:task_id>/", catalogue.task_page, name="task"),
    path("catalogue/<slug:name>/sample.pdf", catalogue.sample_report, name="sample_report"),
]
