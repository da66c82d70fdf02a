"""`{% once task=task %}…{% endonce %}`: markup that is rendered once for a language and values.

Its body sees only the named values, so no viewer's data can get into the cache. They must never
change: tasks, steps, flags, numbers and the project's own texts.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import lru_cache

from django.template import Context, Library, Node, NodeList, Template, TemplateSyntaxError
from django.template.base import FilterExpression, Parser, Token, token_kwargs
from django.utils.translation import get_language

register = Library()


@dataclass(eq=False)
class OnceNode(Node):
    nodelist: NodeList
    values: dict[str, FilterExpression]

    def render(self, context: Context) -> str:
        values = tuple((name, value.resolve(context)) for name, value in self.values.items())
        return _rendered(self, context.template, get_language(), values)


@lru_cache(maxsize=2048)
def _rendered(
    node: OnceNode, page: Template, _language: str, values: tuple[tuple[str, Hashable], ...]
) -> str:
    context = Context(dict(values))
    with context.render_context.push_state(page), context.bind_template(page):
        return node.nodelist.render(context)


@register.tag
def once(parser: Parser, token: Token) -> OnceNode:
    words = token.split_contents()[1:]
    values = token_kwargs(words, parser)
    if words:
        raise TemplateSyntaxError("'once' takes only name=value.")
    body = parser.parse(("endonce",))
    parser.delete_first_token()
    return OnceNode(body, values)
