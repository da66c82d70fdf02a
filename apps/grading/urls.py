from django.urls import path

from apps.grading.views import across, awaiting, history, overview, retakes, review

app_name = "grading"
urlpatterns = [
    path("awaiting/", awaiting.awaiting_page, name="awaiting"),
    path("assignments/<int:pk>/across/", across.across_page, name="across"),
    path("assignments/<int:pk>/submissions/", overview.overview, name="overview"),
    path("assignments/<int:pk>/accept/", overview.accept, name="accept"),
    path("assignments/<int:pk>/shares/", overview.shares, name="shares"),
    path("works/<int:pk>/review/", review.review_page, name="review"),
    path("works/<int:pk>/retake/", retakes.retake, name="retake"),
    path(
        "works/<int:pk>/former-grade/cancel/", retakes.drop_former_grade, name="drop_former_grade"
    ),
    path("comments/<int:pk>/forget/", review.forget_comment, name="forget_comment"),
    path("works/<int:pk>/history/", history.of_work, name="work_history"),
    path("assignments/<int:pk>/history/", history.of_assignment, name="assignment_history"),
    path("courses/<int:pk>/history/", history.of_course, name="course_history"),
]
