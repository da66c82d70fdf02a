from django.urls import path

from apps.submissions.views import answers, review, works

app_name = "submissions"
urlpatterns = [
    path("works/", works.due, name="due"),
    path("works/<int:pk>/", works.work_page, name="work"),
    path("works/<int:pk>/take-back/", works.take_back, name="take_back"),
    path("works/<int:pk>/review/", review.review, name="review"),
    path("sheets/<int:pk>/", answers.sheet_page, name="sheet"),
    path("sheets/<int:pk>/read/", answers.read_step, name="read"),
    path("assignments/<int:pk>/submissions/", review.overview, name="overview"),
]
