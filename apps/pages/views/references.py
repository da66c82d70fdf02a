from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from apps.tasks.references import plans, statistical
from apps.tasks.references.index import REFERENCES


@login_not_required
def index(request: HttpRequest) -> HttpResponse:
    context = {"statistical": statistical.REFERENCES, "plans": plans.REFERENCES}
    return render(request, "pages/references.html", context)


@login_not_required
def table_page(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in REFERENCES:
        raise Http404
    return render(request, "pages/reference.html", {"reference": REFERENCES[slug]})
