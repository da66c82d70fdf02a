"""What the instructor may change about each line in a list's preview."""

from dataclasses import replace

from django.http import QueryDict

from apps.rosters.lists.students import ListedStudent
from apps.rosters.models import ListImport

LEAVE_OUT = "-"
"""No group has this name in a list: the reader takes it for a blank."""


def group_options(draft: ListImport, listed: ListedStudent) -> list[str]:
    """The groups to choose from for a line that names several, or none where others do."""
    going = sorted(name for name, code in draft.targets if name and code)
    if listed.groups:
        return [name for name in listed.groups if name in going]
    is_groupless = not listed.group and not dict(draft.targets).get("")
    return going if is_groupless or listed.group_chosen else []


def undecided(draft: ListImport) -> list[int]:
    """The lines that name several groups, of which none is chosen."""
    return [
        index
        for index, listed in enumerate(draft.students)
        if listed.groups and not (listed.group or listed.left_out) and group_options(draft, listed)
    ]


def chosen_lines(draft: ListImport, data: QueryDict) -> list[ListedStudent]:
    """The draft's lines as the form leaves them.

    There is no Django field for each, since a list may have thousands. `offered` tells an
    unticked box from one that the page did not have.
    """
    offered, ticked = set(data.get("offered", "").split()), set(data.getlist("take"))
    lines = draft.students
    for index, listed in enumerate(lines):
        group = data.get(f"group-of-{index}")
        if group and (options := group_options(draft, listed)):
            if group in options:
                listed = replace(listed, group=group, group_chosen=True, left_out=False)
            elif group == LEAVE_OUT:
                listed = replace(listed, group="", left_out=bool(listed.groups))
        if str(index) in offered and group != LEAVE_OUT:
            listed = replace(listed, left_out=str(index) not in ticked)
        lines[index] = listed.swapped() if data.get(f"swap-{index}") else listed
    return lines
