"""Reading a Word file without a word processor."""

import re
from io import BytesIO
from zipfile import ZipFile

from docx.oxml.ns import nsmap
from lxml import etree

# The order of children in ECMA-376's schema, for the elements in use. Word refuses any other.
ORDER = {
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore widowControl pBdr tabs spacing ind jc outlineLvl",  # noqa: E501
    "w:rPr": "rFonts b i caps sz vertAlign lang",
    "w:style": "name basedOn next qFormat pPr rPr tblPr",
    "w:tblPr": "tblStyle tblW tblBorders tblLayout tblCellMar",
    "w:tcPr": "tcW vAlign",
    "w:settings": "updateFields compat mathPr",
    "m:naryPr": "chr limLoc subHide supHide",
}
CHILDREN = {
    "w:tbl": "tblPr tblGrid( tr)+",
    "w:tr": "trPr( tc)+",
    "w:tc": "tcPr( p)+",
    "w:p": "pPr( (r|oMath|oMathPara|hyperlink|bookmarkStart|bookmarkEnd))*",
    "m:r": "(rPr ){0,2}t",
    "m:f": "(fPr )?num den",
    "m:d": "dPr e",
    "m:nary": "naryPr sub sup e",
    "m:rad": "(radPr )?deg e",
    "m:sSub": "e sub",
    "m:sSup": "e sup",
    "m:sSubSup": "e sub sup",
    "m:limLow": "e lim",
}


def parts_of(content):
    archive = ZipFile(BytesIO(content))
    names = [name for name in archive.namelist() if name.endswith(".xml")]
    return {name: etree.fromstring(archive.read(name)) for name in names}


def body_of(content):
    return parts_of(content)["word/document.xml"][0]


def find(element, path):
    return element.xpath(path, namespaces=nsmap)


def words(element):
    return "".join(find(element, ".//w:t/text() | .//m:t/text()"))


def styled(body, style):
    return find(body, f".//w:p[w:pPr/w:pStyle/@w:val='{style}']")


def assert_well_made(content):
    parts = parts_of(content)
    for element in (element for part in parts.values() for element in part.iter()):
        name = f"{element.prefix}:{etree.QName(element).localname}"
        children = [etree.QName(child).localname for child in element]
        if name in ORDER:
            assert children == [one for one in ORDER[name].split() if one in children], name
        if name in CHILDREN:
            assert re.fullmatch(CHILDREN[name], " ".join(children)), name
    body = parts["word/document.xml"]
    used = find(body, "//w:pStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= set(find(parts["word/styles.xml"], "//w:style/@w:styleId"))
    marks = find(body, "//w:fldChar/@w:fldCharType")
    assert marks.count("begin") == marks.count("separate") == marks.count("end")
    for table in find(body, "//w:tbl"):
        columns = len(find(table, "w:tblGrid/*"))
        assert {len(find(row, "w:tc")) for row in find(table, "w:tr")} == {columns}
