"""Which variant number each student gets."""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from apps.courses.models import Enrolment


def variant_for(list_number: int, numbers: Sequence[int]) -> int:
    """The student's list number if it is a variant. Otherwise it wraps: 32 of 30 gets the 2nd."""
    return list_number if list_number in numbers else numbers[(list_number - 1) % len(numbers)]


def by_list(enrolments: Iterable[Enrolment], numbers: Sequence[int]) -> list[int]:
    return [variant_for(enrolment.number, numbers) for enrolment in enrolments]


def one_each(
    enrolments: Sequence[Enrolment], numbers: Sequence[int], held: Collection[int]
) -> list[int]:
    """By list number, but no variant goes out twice while another is free."""
    free = dict.fromkeys(number for number in numbers if number not in held)
    own = {}
    for enrolment in enrolments:
        if enrolment.number in free:
            del free[enrolment.number]
            own[enrolment.pk] = enrolment.number
    rest = iter(free)
    return [
        own.get(enrolment.pk) or next(rest, variant_for(enrolment.number, numbers))
        for enrolment in enrolments
    ]


def at_random(
    enrolments: Iterable[Enrolment], numbers: Sequence[int], held: Iterable[tuple[int, int]]
) -> list[int]:
    """Repeats are spread evenly, first within a group. `held` is (group id, variant) pairs."""
    in_group = Counter(held)
    in_all = Counter(number for _group, number in in_group.elements())
    chosen = []
    for enrolment in enrolments:
        *_ranks, number = min(
            (in_group[enrolment.group_id, one], in_all[one], random.random(), one)
            for one in numbers
        )
        in_group[enrolment.group_id, number] += 1
        in_all[number] += 1
        chosen.append(number)
    return chosen


def new_numbers(enrolments: Sequence[Enrolment], taken: Collection[int]) -> list[int]:
    """For variants made for these students: the list number, or else one after the last."""
    used, numbers = set(taken), []
    for enrolment in enrolments:
        numbers.append(max(used) + 1 if enrolment.number in used else enrolment.number)
        used.add(numbers[-1])
    return numbers
