"""The routes under one draft's address."""

from django.urls import path

from apps.authoring.views import items, review, texts, variants

urlpatterns = [
    path("own-tasks/<int:pk>/", review.review, name="edit"),
    path("own-tasks/<int:pk>/steps/", items.step, name="new_step"),
    path("own-tasks/<int:pk>/steps/<slug:key>/", items.step, name="step"),
    path("own-tasks/<int:pk>/inputs/", review.inputs, name="inputs"),
    path("own-tasks/<int:pk>/new-input/", items.given, name="new_input"),
    path("own-tasks/<int:pk>/inputs/<slug:key>/", items.given, name="input"),
    path("own-tasks/<int:pk>/charts/", items.chart, name="new_chart"),
    path("own-tasks/<int:pk>/charts/<slug:key>/", items.chart, name="chart"),
    path("own-tasks/<int:pk>/conditions/", variants.conditions, name="conditions"),
    path("own-tasks/<int:pk>/table/", variants.table, name="table"),
    path("own-tasks/<int:pk>/table/template/", variants.template, name="table_template"),
    path("own-tasks/<int:pk>/texts/", texts.texts, name="texts"),
    path("own-tasks/<int:pk>/texts/pictures/<slug:key>/", texts.picture, name="draft_picture"),
]
