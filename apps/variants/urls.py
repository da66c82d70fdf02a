from django.urls import path

from apps.variants.views import editor, files, given_variants, print_pages, sets

app_name = "variants"
urlpatterns = [
    path("assignments/<int:pk>/students/", given_variants.given_variants, name="given"),
    path("assignments/<int:pk>/variants/", editor.variant_list, name="list"),
    path("parts/<int:pk>/variants/new/", editor.new_variant, name="new"),
    path("parts/<int:pk>/variants/preview/", editor.preview_input, name="preview_input"),
    path("variants/<int:pk>/", editor.answer_key, name="answer_key"),
    path("variants/<int:pk>/edit/", editor.edit_variant, name="edit"),
    path("assignments/<int:pk>/variants/generate/", sets.generate, name="generate"),
    path("assignments/<int:pk>/variants/restore/", sets.restore, name="restore"),
    path("assignments/<int:pk>/variants/remove-unused/", sets.remove_unused, name="remove_unused"),
    path("assignments/<int:pk>/students/hand-out/", sets.hand_out, name="hand_out"),
    path("parts/<int:pk>/variants/export/", files.export, name="export"),
    path("parts/<int:pk>/variants/import/", files.import_set, name="import"),
    path(
        "assignments/<int:pk>/task-sheets/",
        print_pages.print_pages,
        {"template": "variants/task_sheets.html"},
        name="task_sheets",
    ),
    path(
        "assignments/<int:pk>/answer-keys/",
        print_pages.print_pages,
        {"template": "variants/answer_keys.html"},
        name="answer_keys",
    ),
]
