from django.urls import path

from apps.accounts.views import lost_password, own, staff

app_name = "accounts"
urlpatterns = [
    path("sign-in/", own.SignIn.as_view(), name="sign_in"),
    path("sign-out/", own.sign_out, name="sign_out"),
    path("profile/", own.profile, name="profile"),
    path("profile/password/", own.ChangePassword.as_view(), name="password"),
    path("language/", own.switch_language, name="language"),
    path("lost-password/", lost_password.ask_for_link, name="lost_password"),
    path("reset/<uidb64>/<token>/", lost_password.ChooseNewPassword.as_view(), name="reset"),
    path("welcome/<slug:token>/", staff.welcome, name="welcome"),
    path("instructors/", staff.instructors, name="instructors"),
    path("instructors/<int:pk>/reset/", staff.reset_link, name="reset_link"),
    path("instructors/invitations/<int:pk>/revoke/", staff.revoke, name="revoke"),
]
