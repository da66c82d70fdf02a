"""A whole report. Typst measures its blocks, `page_plan` orders them, and Typst sets them."""

import math

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from apps.reports.document import report_blocks
from apps.reports.front_matter import FrontMatter, footer, front_matter
from apps.reports.page_plan import planned
from apps.reports.report import Report
from apps.reports.slab import Slab, paired
from apps.reports.type_sizes import COMPACT, FULL, Sizes, line_width, page_height
from apps.reports.typst import front_pages
from apps.reports.typst.compiler import typesetter
from apps.reports.typst.slabs import HALF, slabs_of
from apps.reports.typst.source import Code, call, points

SPARE = 0.5  # Points, for the rounding of lengths.
FEWEST_RULED_LINES = 3
MOST_LINES_BY_THE_CODE = 6
LOWEST_PICTURE = 50  # Points.


def typeset(report: Report, standard: str = "") -> bytes:
    """With a `standard`, such as "ua-1", raises RuntimeError where the PDF would break it."""
    sizes, blocks = COMPACT if report.compact else FULL, report_blocks(report)
    front = front_matter(report, blocks)
    slabs = _with_boxes(slabs_of(blocks, sizes), report, front)
    look = f"#show: {_look(report, front, sizes)}\n"
    parts = [front_pages.title_page(front), *[call("contents", _("Contents"))] * report.is_bundle]
    with typesetter() as typst:
        widths = (points(line_width() * (HALF if slab.narrow else 1)) for slab in slabs)
        items = [(slab.item["code"], width) for slab, width in zip(slabs, widths, strict=True)]
        heights = typst.value(f"{look}#{call('heights', items)}", "heights")
        for slab, measured in zip(slabs, heights, strict=True):
            _set_lines(slab, sizes, *measured)
            _fit_to_a_page(slab)
        parts += map(_placed, _in_order(slabs, report))
        parts += filter(None, [slabs[-1].item.get("more")])
        return typst.pdf(look + "".join(f"#{part}\n" for part in parts), standard)


def _in_order(slabs: list[Slab], report: Report) -> list[Slab]:
    if report.verification:
        _keep_by_the_text(slabs)
    page = page_height()
    return planned(paired(slabs, page) if report.compact else slabs, page, spare=SPARE)


def _keep_by_the_text(slabs: list[Slab]) -> None:
    """Alone on a page, the code would vouch for nothing."""
    *_others, text, code = slabs
    if len(text.lines) <= MOST_LINES_BY_THE_CODE:
        text.leads = True
    elif "text" in text.item and code.height < page_height() / 2:
        lengths = points(code.height), points(code.above)
        text.item["code"] = call("paragraph-over", text.item["text"], code.item["code"], *lengths)
        text.lines = [*text.lines, code.above + code.height]
        slabs.pop()


def _with_boxes(slabs: list[Slab], report: Report, front: FrontMatter) -> list[Slab]:
    if front.shortcomings:
        item = {"code": front_pages.state_of_the_work(front.shortcomings)}
        slabs.insert(0, Slab("notice", item, [], splits=True))
    if report.verification:
        item = {"code": front_pages.verifying_box(report.verification)}
        slabs.append(Slab("verification", item, [], above=18, closes=True))
    elif slabs[-1].kind == "ruling" and not report.is_blank:
        # Of the lines for conclusions, those that the page has no room for are dropped.
        more = call("ruling-to-the-foot", slabs.pop().item["count"] - FEWEST_RULED_LINES)
        slabs.append(Slab("ruling", {"code": call("ruling", FEWEST_RULED_LINES), "more": more}, []))
    return slabs


def _look(report: Report, front: FrontMatter, sizes: Sizes) -> Code:
    margins = settings.REPORT_MARGINS_MM
    return call(
        "report.with",
        title=f"{report.kind}. {report.title}",
        author=[name] if (name := front.page.author.name) else [],
        description=front.page.discipline or None,
        language=(translation.get_language() or "en")[:2],
        margins={side: Code(f"{length}mm") for side, length in margins.items()},
        footer=footer(report),
        size=points(sizes.text),
        spacing=sizes.spacing,
    )


def _set_lines(slab: Slab, sizes: Sizes, height: float, *parts: float) -> None:
    """A table's `parts` are its header and its rows."""
    if parts[1:]:
        slab.repeated, _first, *rows = parts
        slab.lines = [height - sum(rows), *rows]
    else:
        lines = slab.item.get("count") or int(height / (sizes.text * sizes.spacing) + 0.01)
        slab.lines = [height / lines] * lines if slab.splits and lines else [height]


def _fit_to_a_page(slab: Slab) -> None:
    """A picture under which a long caption has no room shrinks, and a table's tall rows split."""
    page = page_height() - SPARE
    if slab.picture and slab.height > page:
        left = max(slab.picture - (slab.height - page), LOWEST_PICTURE)
        slab.item["fit"], slab.lines = left / slab.picture, [slab.height - slab.picture + left]
        slab.picture = left
    elif (
        slab.kind == "grid"
        and max(slab.lines[0], slab.repeated + max(slab.lines[1:], default=0)) > page
    ):
        slab.item["code"] = Code(f"({slab.item['code']}.tall)()")
        count = math.ceil(slab.height / FULL.table)
        slab.lines, slab.repeated, slab.narrow = [slab.height / count] * count, 0, False


def _placed(slab: Slab) -> Code:
    halves = slab.item.get("halves")
    return call(
        "block",
        call("abreast", *map(_content, halves)) if halves else _content(slab),
        width=Code("100%"),
        above=points(slab.above),
        below=points(slab.below),
        sticky=slab.leads,
        breakable=(slab.splits and not slab.leads) or slab.height > page_height(),
    )


def _content(slab: Slab) -> Code:
    return call("set-at", slab.item["code"], slab.scale * slab.item.get("fit", 1))
