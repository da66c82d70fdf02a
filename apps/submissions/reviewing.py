"""What an instructor sees of a sheet. None of it may reach a student."""

from dataclasses import dataclass, replace

from apps.catalog.display import Table, input_tables
from apps.catalog.showing import Showing
from apps.marking.other_variant import OtherVariant, find_other_variant
from apps.submissions.sheet_page import SectionView, section_views
from apps.submissions.standing import SheetStanding


@dataclass(frozen=True)
class SheetReview:
    standing: SheetStanding
    data: list[Table]
    sections: list[SectionView]
    other_variant: OtherVariant | None


def review_sheet(one: SheetStanding) -> SheetReview:
    with_curves = replace(one, released=True).showing
    key = Showing.key(one.task, one.sheet.inputs, one.rules)
    sections = section_views(with_curves, one.answers, one.result, key)
    return SheetReview(one, input_tables(key.solution.inputs), sections, _other_variant(one))


def _other_variant(one: SheetStanding) -> OtherVariant | None:
    if one.result is None or one.result.all_right:
        return None
    variants = one.sheet.part.variants.exclude(number=one.sheet.variant_number)
    others = {variant.number: one.task.solve(variant.inputs) for variant in variants}
    return find_other_variant(one.showing.answers or {}, one.result, others, one.rules)
