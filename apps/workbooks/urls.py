from django.urls import path

from apps.workbooks import views

app_name = "workbooks"
urlpatterns = [
    path("sheets/<int:pk>/workbook.xlsx", views.download, name="download"),
    path("sheets/<int:pk>/workbook/", views.upload, name="upload"),
]
