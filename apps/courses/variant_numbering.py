"""Which variant number each student gets."""

import random
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from apps.courses.models import Enrolment


def variant_for(list_number: int, numbers: Sequence[int]) -> int:
    """The student's own number where the set has it; otherwise the count wraps round the set."""
    return list_number if list_number in numbers else numbers[(list_number - 1) % len(numbers)]


def by_list(lines: Iterable[Enrolment], numbers: Sequence[int]) -> list[int]:
    return [variant_for(line.number, numbers) for line in lines]


def one_each(
    lines: Sequence[Enrolment], numbers: Sequence[int], held: Collection[int]
) -> list[int]:
    """By list number, but no variant goes out twice while another is free."""
    free = dict.fromkeys(number for number in numbers if number not in held)
    own = {}
    for line in lines:
        if line.number in free:
            del free[line.number]
            own[line.pk] = line.number
    rest = iter(free)
    return [own.get(line.pk) or next(rest, variant_for(line.number, numbers)) for line in lines]


def at_random(
    lines: Iterable[Enrolment], numbers: Sequence[int], held: Iterable[tuple[int, int]]
) -> list[int]:
    """Repeats are spread evenly, first within a group. `held` is (group id, variant) pairs."""
    in_group = Counter(held)
    in_all = Counter(number for _group, number in in_group.elements())
    dealt = []
    for line in lines:
        *_ranks, number = min(
            (in_group[line.group_id, one], in_all[one], random.random(), one) for one in numbers
        )
        in_group[line.group_id, number] += 1
        in_all[number] += 1
        dealt.append(number)
    return dealt


def new_numbers(lines: Sequence[Enrolment], taken: Collection[int]) -> list[int]:
    """For variants made for these students: the list number, or else one after the last."""
    used, numbers = set(taken), []
    for line in lines:
        numbers.append(max(used) + 1 if line.number in used else line.number)
        used.add(numbers[-1])
    return numbers
