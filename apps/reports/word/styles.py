"""The named styles, at the sizes of DSTU 3008. Lengths are in points."""

from functools import partial

from apps.reports.type_sizes import INDENT, Sizes, line_width
from apps.reports.word.markup import BOLD, KEEP_WITH_NEXT, twips

FONT = "Times New Roman"
HANGING = 17  # Sets a legend's later symbols under its first.
KEEP_WHOLE = "<w:keepLines/>"
CAPITALS = "<w:caps/>"
SIDES = ("top", "left", "bottom", "right")
# Word knows these by name, whatever its language.
BUILT_IN = {"Normal", "heading 1", "heading 2", "caption", "toc 1", "toc 2", "TOC Heading"}
BUILT_IN |= {"Title", "Subtitle", "header", "footer"}


def styles(language: str, sizes: Sizes, title_size: float) -> str:
    """The content of styles.xml. `title_size` is that of the title page's type."""
    fonts = " ".join(f'w:{script}="{FONT}"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
    defaults = (
        f"<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/>"
        f'<w:sz w:val="{round(2 * sizes.text)}"/><w:lang w:val="{language}"/>'
        "</w:rPr></w:rPrDefault></w:docDefaults>"
    )
    return defaults + "".join([*_body(sizes), *_title_page(title_size), *_tables()])


def _body(sizes: Sizes) -> list[str]:
    box = f"<w:pBdr>{_borders(SIDES, 4)}</w:pBdr>"
    leader = _tab("dot", line_width())
    heading = KEEP_WITH_NEXT + KEEP_WHOLE
    style = partial(_style, size=sizes.text, gaps=sizes.gaps)
    return [
        style("Normal", "<w:widowControl/>", align="both", line=sizes.spacing, first=INDENT),
        style("heading 1", heading, BOLD + CAPITALS, around=(18, 10), level=0),
        style("heading 2", heading, BOLD, align="left", first=INDENT, around=(18, 10), level=1),
        style("TOC Heading", heading, BOLD + CAPITALS, around=(0, 10)),
        style("toc 1", leader, align="left", around=(6, 0)),
        style("toc 2", leader, align="left", left=14),
        style("caption", KEEP_WHOLE, around=(4, 12)),
        style("Table Caption", heading, align="left", around=(8, 4), base="Caption"),
        style("Table Text", size=sizes.table, line=1, around=(2, 2)),
        style("Table Text Small", size=sizes.small_table, line=1, around=(2, 2), base="TableText"),
        style("Figure", KEEP_WITH_NEXT, line=1, around=(8, 0)),
        style("Formula", KEEP_WHOLE, line=1, around=(4, 8)),
        style("Formula Number", align="right", line=1, around=(4, 8)),
        style("Where", align="left", line=sizes.spacing),
        style("Where Continued", align="left", line=sizes.spacing, left=HANGING, base="Where"),
        style("Ruled Line", _tab("underscore", line_width()), align="left", line=1.5),
        style("State of the Work", box, size=sizes.table, align="left", around=(0, 3)),
        style("header", size=sizes.table, align="right", line=1),
        style("footer", font="<w:i/>", size=sizes.small_table, line=1),
    ]


def _title_page(size: float) -> list[str]:
    box, gap = f"<w:pBdr>{_borders(SIDES, 4)}</w:pBdr>", (0, size * 0.4)
    return [
        _style("Title Page", size=size, around=gap),
        _style("Title", font=BOLD + CAPITALS, size=size + 4, around=(size**2 / 2, 6)),
        _style("Subtitle", font=BOLD, size=size + 2, around=gap),
        _style("Title Stamp", box, size=size, left=110, right=110, around=(size, 0)),
        _style("Title Signer", size=size, align="left"),
        _style("Title Hint", size=9, line=1),
    ]


def _tables() -> list[str]:
    def style(name: str, borders: str, padding: float) -> str:
        sides = (f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right"))
        return (
            f'<w:style w:type="table" w:styleId="{name.replace(" ", "")}"><w:name w:val="{name}"/>'
            f"<w:tblPr>{borders}<w:tblCellMar>{''.join(sides)}</w:tblCellMar></w:tblPr></w:style>"
        )

    lines = f"<w:tblBorders>{_borders((*SIDES, 'insideH', 'insideV'), 0)}</w:tblBorders>"
    return [style("Table Grid", lines, 2), style("Layout", "", 0)]


def _borders(sides: tuple[str, ...], gap: int) -> str:
    look = f'w:val="single" w:sz="4" w:space="{gap}" w:color="auto"'
    return "".join(f"<w:{side} {look}/>" for side in sides)


def _tab(leader: str, place: float) -> str:
    return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{twips(place)}"/></w:tabs>'


def _style(
    name: str,
    look: str = "",
    font: str = "",
    *,
    size: float,
    gaps: float = 1,
    align: str = "center",
    line: float = 1.1,
    around: tuple[float, float] = (0, 0),
    first: float = 0,
    left: float = 0,
    right: float = 0,
    level: int | None = None,
    base: str = "Normal",
) -> str:
    """Its id is its name in capitalised words, without spaces."""
    identity = "".join(word[0].upper() + word[1:] for word in name.split())
    kind = "" if name in BUILT_IN else ' w:customStyle="1"'
    links = f'<w:basedOn w:val="{base}"/>' + '<w:next w:val="Normal"/>' * (level is not None)
    if name == "Normal":
        kind, links = ' w:default="1"', ""
    outline = "" if level is None else f'<w:outlineLvl w:val="{level}"/>'
    return (
        f'<w:style w:type="paragraph"{kind} w:styleId="{identity}"><w:name w:val="{name}"/>'
        f'{links}<w:qFormat/><w:pPr>{look}<w:spacing w:before="{twips(around[0] * gaps)}"'
        f' w:after="{twips(around[1] * gaps)}" w:line="{round(240 * line)}" w:lineRule="auto"/>'
        f'<w:ind w:left="{twips(left)}" w:right="{twips(right)}" w:firstLine="{twips(first)}"/>'
        f'<w:jc w:val="{align}"/>{outline}</w:pPr>'
        f'<w:rPr>{font}<w:sz w:val="{round(2 * size)}"/></w:rPr></w:style>'
    )
