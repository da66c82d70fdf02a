"""The charts on a sheet, from their XML. openpyxl drops in silence those that it cannot read."""

from collections.abc import Iterator

from apps.authoring.importer.contents import Chart, Place, Series
from apps.authoring.importer.package import Element, Package, attribute, bare_tag, find_all, link_id


def read_charts(package: Package, sheet_part: str) -> Iterator[Chart]:
    for drawing in package.linked(sheet_part, "drawing"):
        links = package.links(drawing)
        for frame in package.root(drawing).iter("{*}chart"):
            # A chart may be given twice, the second time for older programs.
            kind, part = links.pop(link_id(frame), ("", ""))
            if kind == "chartEx":
                yield Chart((Series("statistical", ""),), corner=_corner(frame))
            elif part in package.parts:
                yield _chart(package.root(part), _corner(frame))


def _corner(frame: Element) -> Place:
    for anchor in frame.iterancestors("{*}twoCellAnchor", "{*}oneCellAnchor"):
        row, column = (int(anchor.findtext(f"{{*}}from/{{*}}{tag}") or 0) for tag in ("row", "col"))
        return max(row, 0) + 1, max(column, 0) + 1
    return 1, 1


def _chart(root: Element, corner: Place) -> Chart:
    parts = [one for area in find_all(root, "chart/plotArea") for one in area]
    plots = [one for one in parts if bare_tag(one).endswith("Chart")]
    axes = {attribute(one, "axId"): one for one in parts if bare_tag(one).endswith("Ax")}
    used = [axes.get(one.get("val")) for plot in plots[:1] for one in find_all(plot, "axId")]
    (x_title, log_x), (y_title, log_y) = map(_axis, [*used, None, None][:2])
    series = tuple(_series(one, _kind(plot)) for plot in plots for one in find_all(plot, "ser"))
    return Chart(series, _text(root, "chart/title/tx"), x_title, y_title, log_x, log_y, corner)


def _axis(axis: Element | None) -> tuple[str, bool]:
    if axis is None:
        return "", False
    return _text(axis, "title/tx"), bool(attribute(axis, "scaling/logBase"))


def _kind(plot: Element) -> str:
    kind, grouping = (
        bare_tag(plot).removesuffix("Chart").removesuffix("3D"),
        attribute(plot, "grouping"),
    )
    if grouping == "percentStacked" or (grouping == "stacked" and find_all(plot, "ser")[1:]):
        return "stacked"
    return "column" if kind == "bar" and attribute(plot, "barDir") != "bar" else kind


def _series(series: Element, kind: str) -> Series:
    y, x = (
        _data(series, "yVal") or _data(series, "val"),
        _data(series, "xVal") or _data(series, "cat"),
    )
    return Series(kind, y, x, _text(series, "tx"), _data(series, "tx"))


def _data(series: Element, tag: str) -> str:
    for holder in find_all(series, tag):
        if reference := holder.findtext("*/{*}f"):
            return str(reference)
        if numbers := [one.text or "0" for one in find_all(holder, "numLit/pt/v")]:
            return "{" + ",".join(numbers) + "}"
    return ""


def _text(element: Element, path: str) -> str:
    """Typed in, or as it was when last taken from a cell."""
    lines = [line for one in find_all(element, path) for line in one.iter("{*}p", "{*}v")]
    texts = ("".join(run.text or "" for run in line.iter("{*}t", "{*}v")) for line in lines)
    return " ".join(" ".join(texts).split())
