from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse


class SuperuserSite(admin.AdminSite):
    site_header = site_title = "Reliability Lab"

    def has_permission(self, request: HttpRequest) -> bool:
        return request.user.is_active and request.user.is_superuser

    def login(self, request: HttpRequest, extra_context: object = None) -> HttpResponse:
        """The site has one sign-in page, so the admin offers none of its own."""
        if not request.user.is_authenticated:
            return redirect(f"{reverse('accounts:sign_in')}?next={reverse('admin:index')}")
        if not self.has_permission(request):
            raise Http404
        return redirect("admin:index")


class SuperuserAdminConfig(AdminConfig):
    default_site = "reliability_site.admin_site.SuperuserSite"
