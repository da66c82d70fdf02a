"""The parts of an .xlsx file, and the links between them."""

import posixpath
from collections.abc import Iterator
from typing import Any, TypeAlias
from urllib.parse import unquote
from xml.parsers import expat

from lxml import etree

from apps.spreadsheets.decoder import open_archive
from apps.spreadsheets.limits import Refusal

Element: TypeAlias = Any
_PLAIN: dict[str, Any] = {"resolve_entities": False, "remove_comments": True, "remove_pis": True}


class _Begun(Exception):
    """The first element is reached, so no entities can be declared any more."""


class Package:
    """Tags are matched in any namespace, since a “Strict” workbook has its own."""

    def __init__(self, data: bytes) -> None:
        self.archive = open_archive(data)
        self.parts = {name.replace("\\", "/").lower(): name for name in self.archive.namelist()}

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """By id: the kind and the path of each part it refers to. Other files are ignored."""
        folder, name = posixpath.split(part)
        path = posixpath.join(folder, "_rels", f"{name}.rels")
        found = {}
        for link in self.root(path) if path in self.parts else ():
            if link.get("TargetMode") != "External":
                target = posixpath.join("/", folder, unquote(link.get("Target")))
                kind = posixpath.basename(link.get("Type"))
                found[link.get("Id")] = kind, posixpath.normpath(target).lstrip("/").lower()
        return found

    def linked(self, part: str, kind: str) -> list[str]:
        paths = (path for one, path in self.links(part).values() if one == kind)
        return [path for path in dict.fromkeys(paths) if path in self.parts]

    def root(self, part: str) -> Element:
        return etree.parse(self._open(part), etree.XMLParser(**_PLAIN)).getroot()

    def stream(self, part: str, *tags: str) -> Iterator[Element]:
        """Each element is forgotten once the next is asked for."""
        wanted = [f"{{*}}{tag}" for tag in tags]
        for _event, element in etree.iterparse(self._open(part), tag=wanted, **_PLAIN):
            yield element
            if element.getprevious() is not None:
                del element.getparent()[0]

    def _open(self, part: str) -> Any:
        def begin(*_details: object) -> None:
            raise _Begun

        def refuse(*_details: object) -> None:
            raise Refusal("entities")

        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.StartDoctypeDeclHandler = begin, refuse
        try:
            parser.ParseFile(self.archive.open(self.parts[part]))
        except _Begun:
            return self.archive.open(self.parts[part])
        raise Refusal("damaged")


def bare_tag(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def find_all(element: Element, path: str) -> list[Element]:
    return list(element.iterfind("/".join(f"{{*}}{tag}" for tag in path.split("/"))))


def attribute(element: Element, path: str, name: str = "val") -> str:
    return next((one.get(name, "") for one in find_all(element, path)), "")


def link_id(element: Element) -> str:
    return next((value for name, value in element.items() if name.endswith("}id")), "")
