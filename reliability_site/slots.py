"""What the upper apps add to the pages of the lower ones.

A template may name only its own app and those under it. Where it needs something from above, it
leaves a `{% slot "name" %}`. The slot's fragments are rendered there in order, with the page's
variables, as `{% include %}` would render them.
"""

from django.template import Context, Library
from django.utils.safestring import SafeString, mark_safe

SLOTS: dict[str, list[str]] = {
    # base.html. The styles and the footer are rendered once, so they see no variables.
    "page.styles": ["figures/slots/styles.html"],
    "page.menu": ["reliability_site/menu.html"],
    "page.notices": ["courses/slots/archived.html"],
    "page.footer": ["reports/slots/verify_link.html"],
    # accounts/
    "sign_in.links": ["rosters/slots/code_link.html"],
    "profile.actions": ["operations/slots/own_data.html", "lti/slots/earlier_account.html"],
    "instructors.actions": [
        "courses/slots/new_course.html",
        "operations/slots/students_data.html",
        "lti/slots/platforms_link.html",
    ],
    # courses/
    "courses.none": ["pages/slots/ready_course.html"],
    "course.actions": [
        "gradebook/slots/book_link.html",
        "grading/slots/history_link.html",
        "lti/slots/course_link.html",
    ],
    "course.counts": ["grading/slots/course_counts.html"],
    "course.notices": [
        "grading/slots/course_notice.html",
        "lti/slots/doubles_notice.html",
        "lti/slots/latecomers_notice.html",
    ],
    "course.cards": ["rosters/slots/groups_card.html"],
    "course.no_groups": ["rosters/slots/first_group.html"],
    "offered_task.links": ["pages/slots/task_link.html"],
    "assignment.links": ["grading/slots/overview_link.html", "variants/slots/list_link.html"],
    "assignment.tabs": [
        "grading/slots/tab.html",
        "instructions/slots/tab.html",
        "variants/slots/tabs.html",
        "gradebook/slots/tab.html",
    ],
    "assignment.notices": ["regrading/offer.html", "authoring/slots/newer_version.html"],
    # rosters/
    "student.works": ["gradebook/slots/student_totals.html", "grading/slots/student_works.html"],
    # variants/
    "task_sheet.statement": ["submissions/slots/printed_statement.html"],
    # submissions/
    "work.notices": ["regrading/notice.html", "instructions/slots/card.html"],
    "work.cards": ["reports/slots/report_card.html"],
    "briefing.links": [
        "pages/parts/reference_links.html",
        "reports/slots/blank_for_questions.html",
    ],
    "student.actions": ["gradebook/slots/own_link.html"],
    "student.practice": ["practice/invitation.html"],
    # practice/
    "exercise.notices": ["authoring/slots/trial.html"],
    # grading/
    "decision.notices": ["lti/slots/work_grade.html"],
    # gradebook/
    "moodle_export.notices": ["lti/slots/export_warning.html"],
    "book.cards": ["lti/slots/book_grades.html"],
    # lti/
    "platforms.help": ["pages/slots/moodle_guide.html"],
    # authoring/
    "own_task.help": ["pages/slots/authors_guide.html"],
    "own_task.links": ["pages/slots/own_task_link.html"],
}

register = Library()


@register.simple_tag(takes_context=True)
def slot(context: Context, name: str) -> SafeString:
    assert context.template is not None
    fragments = map(context.template.engine.get_template, SLOTS[name])
    with context.push():
        return mark_safe("".join(fragment.render(context) for fragment in fragments))
