from django.urls import path

from apps.lti.views.key_set import key_set

app_name = "lti"
urlpatterns = [
    path("lti/keys/", key_set, name="keys"),
]
