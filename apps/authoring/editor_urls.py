"""The routes under one draft's address."""

from django.urls import path

from apps.authoring.views import items, review, texts, variants

urlpatterns = [
    path("", review.review, name="edit"),
    path("steps/", items.step, name="new_step"),
    path("steps/<slug:key>/", items.step, name="step"),
    path("inputs/", review.inputs, name="inputs"),
    path("new-input/", items.given, name="new_input"),
    path("inputs/<slug:key>/", items.given, name="input"),
    path("charts/", items.chart, name="new_chart"),
    path("charts/<slug:key>/", items.chart, name="chart"),
    path("conditions/", variants.conditions, name="conditions"),
    path("table/", variants.table, name="table"),
    path("table/template/", variants.template, name="table_template"),
    path("texts/", texts.texts, name="texts"),
    path("texts/pictures/<slug:key>/", texts.picture, name="draft_picture"),
]
