from django.urls import path

from apps.variants.views import files, printing, sets

app_name = "variants"
urlpatterns = [
    path("assignments/<int:pk>/variants/generate/", sets.generate, name="generate"),
    path("assignments/<int:pk>/variants/restore/", sets.restore, name="restore"),
    path("assignments/<int:pk>/variants/remove-unused/", sets.remove_unused, name="remove_unused"),
    path("assignments/<int:pk>/students/hand-out/", sets.hand_out, name="hand_out"),
    path("parts/<int:pk>/variants/export/", files.export, name="export"),
    path("parts/<int:pk>/variants/import/", files.import_set, name="import"),
    path(
        "assignments/<int:pk>/task-sheets/",
        printing.print_pages,
        {"template": "variants/task_sheets.html"},
        name="task_sheets",
    ),
    path(
        "assignments/<int:pk>/answer-keys/",
        printing.print_pages,
        {"template": "variants/answer_keys.html"},
        name="answer_keys",
    ),
]
