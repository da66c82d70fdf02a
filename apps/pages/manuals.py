"""A manual's Markdown as a page with a list of contents."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

from django.conf import settings
from django.templatetags.static import static
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe
from django.utils.text import slugify
from markdown_it import MarkdownIt
from markdown_it.token import Token

ROUTE_OF_FILE = {
    "students.md": "pages:help",
    "instructors.md": "pages:instructors_help",
    "authors.md": "pages:authors_help",
    "moodle.md": "pages:moodle_help",
}


@dataclass(frozen=True)
class Manual:
    title: str
    contents: list[tuple[str, str]]
    """The anchor and the text of each second-level heading."""
    body: SafeString


@cache
def manual_for(readers: str, language: str) -> Manual:
    folder = Path(settings.BASE_DIR, "docs", "" if language == "en" else language)
    return render_manual((folder / f"{readers}.md").read_text(encoding="utf-8"))


def render_manual(source: str) -> Manual:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse(source)
    title = ""
    if tokens and tokens[0].tag == "h1":
        title, tokens = _text(tokens[1]), tokens[3:]
    contents = _anchor_headings(tokens)
    for token in tokens:
        # A column's alignment is an inline style, which the security policy forbids.
        token.attrs.pop("style", None)
        _redirect_links(token.children or [])
        _serve_pictures(token.children or [])
    html = parser.renderer.render(tokens, parser.options, {})
    # What scrolls sideways on a phone must be reachable by keyboard.
    html = html.replace("<table>", '<div class="scrolling" tabindex="0"><table>')
    html = html.replace("</table>", "</table></div>")
    return Manual(title, contents, mark_safe(html))


def _text(inline: Token) -> str:
    return "".join(child.content for child in inline.children or [])


def _anchor_headings(tokens: list[Token]) -> list[tuple[str, str]]:
    contents, taken = [], {"content"}
    for opening, inline in zip(tokens, tokens[1:], strict=False):
        if opening.type == "heading_open":
            anchor = slugify(_text(inline), allow_unicode=True)
            while anchor in taken:
                anchor += "-1"
            taken.add(anchor)
            opening.attrs["id"] = anchor
            if opening.tag == "h2":
                contents.append((anchor, _text(inline)))
    return contents


def _redirect_links(tokens: list[Token]) -> None:
    """A link to the other manual leads to its page; one to any other file becomes plain text."""
    unlinked = False
    for token in tokens:
        if token.type == "link_open":
            target = urlsplit(str(token.attrs["href"]))
            route = ROUTE_OF_FILE.get(Path(unquote(target.path)).name)
            is_file = bool(target.path) and not target.scheme and not target.path.startswith("/")
            unlinked = is_file and route is None
            if is_file and route:
                token.attrs["href"] = target._replace(path=reverse(route)).geturl()
        if token.type in ("link_open", "link_close"):
            token.hidden = unlinked


def _serve_pictures(tokens: list[Token]) -> None:
    """A manual keeps its pictures among the static files. Any other leaves only its caption."""
    for token in tokens:
        if token.type == "image":
            above, found, name = str(token.attrs["src"]).partition("../static/")
            if found and not above.strip("./"):
                token.attrs["src"] = static(name)
            else:
                token.type, token.content = "text", _text(token)
