"""What `resend_form.html` needs to hand a refused form back, ready to be sent again."""

from django.http import HttpRequest

from apps.submissions.draft_edits import SEEN

NOT_TYPED = {"csrfmiddlewaretoken", SEEN}


def resend_context(request: HttpRequest) -> dict[str, object]:
    if request.FILES or any("password" in name for name in request.POST):
        return {}  # A file cannot be sent again, and a password must not be written in a page.
    fields = [(name, text) for name, texts in request.POST.lists() for text in texts]
    typed = [text for name, text in fields if text.strip() and name not in NOT_TYPED]
    return {"fields": fields, "typed": typed}
