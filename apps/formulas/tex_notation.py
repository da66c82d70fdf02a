"""How each operation and function is written by hand, once `terms` has dealt with the tables."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from apps.formulas.terms import DOTS, HOW_MANY, LIST, MEAN, OVER
from apps.formulas.tex_boxes import (
    BREAK,
    Box,
    Level,
    around,
    at_least,
    fenced,
    fraction,
    joined,
    plain,
    row,
    scripted,
    table,
    unbroken,
)
from apps.formulas.tex_signs import (
    AND,
    FENCES,
    IF,
    LAWS,
    LETTERS,
    NOT,
    OPERATORS,
    OR,
    OTHERWISE,
    QUANTILES,
    RELATIONS,
    TRUTHS,
)
from apps.formulas.tex_symbols import is_compound, is_raised, text_tex, with_index
from apps.formulas.tree import Binary, Call, Constant, Indexed, Matrix, Name, Node, Span, Unary
from apps.formulas.values import Cell, Error

LONGEST_EXPONENT = 26
LONGEST_NUMERATOR = 40
FEW_TERMS = 6
"""So few are seldom alike, and none may be left to the reader's guess."""
_ONE_LETTER = re.compile(r"(?:\\(?:bar|hat)\{)?(?:[A-Za-z]|\\(?!text|math)[A-Za-z]+)\}?(?:[_^].*)?")


def number_box(tex: str) -> Box:
    if tex.startswith(("-", "1 - ")):
        return plain(tex, Level.NEGATIVE if tex[0] == "-" else Level.SUM)
    return plain(tex, Level.PRODUCT if r"\cdot" in tex and tex[0] != "(" else Level.ATOM)


def symbol_box(tex: str, *, compound: bool) -> Box:
    level = Level.SUM if compound else Level.POWER if is_raised(tex) else Level.ATOM
    return plain(tex, level, letter=not compound and bool(_ONE_LETTER.fullmatch(tex)))


def _constant(value: Cell) -> Box:
    if isinstance(value, bool):
        return plain(TRUTHS[value])
    if not isinstance(value, float):
        text = value.value.lstrip("#") if isinstance(value, Error) else f"“{value}”"
        return plain("{}" if value is None else text_tex(text))
    figures, _, power = f"{value:.10g}".partition("e")
    if not power:
        return replace(number_box(figures), letter_last=True)
    if figures == "1":
        return plain(f"10^{{{int(power)}}}", Level.POWER)
    return number_box(rf"{figures}\cdot 10^{{{int(power)}}}")


@dataclass(frozen=True)
class Notation:
    symbol: Callable[[str], str]
    most_terms: int
    """A longer sum, product or list is cut to its first terms and its last."""
    depth: int
    """What lies deeper is left out."""
    number: Callable[[Indexed], str] | None = None
    """Puts a number in place of each cell."""
    small: bool = False
    """In a script, where a fraction is written with a slash."""

    def box(self, node: Node) -> Box:
        match node:
            case Constant(value):
                return _constant(value)
            case Name(name):
                return symbol_box(self.symbol(name), compound=is_compound(self.symbol(name)))
            case Indexed() if self.number:
                return number_box(self.number(node))
            case Indexed(name, indices):
                index = ",".join(self.script(one).tex for one in indices)
                return symbol_box(with_index(self.symbol(name), index), compound=False)
        if node == DOTS or self.depth <= 0:
            return plain(r"\ldots")
        return replace(self, depth=self.depth - 1).compound(node)

    def script(self, node: Node) -> Box:
        return replace(self, small=True, depth=max(self.depth, 1)).box(node)

    def compound(self, node: Node) -> Box:
        match node:
            case Matrix(rows):
                lines = [self.cut([*map(Constant, line)]) for line in rows[: self.most_terms]]
                lines += [[DOTS] * len(lines[0])] * (len(rows) > len(lines))
                return fenced(table([[*map(self.box, one)] for one in lines], "c" * len(lines[0])))
            case Span(first, last):
                return row(Level.RELATION, self.box(first), r"\ldots", self.box(last))
            case Unary("%", operand):
                return row(Level.FUNCTION, at_least(Level.ATOM, self.box(operand)), r"\%")
            case Unary("-", operand):
                return row(Level.NEGATIVE, "-", at_least(Level.PRODUCT, self.box(operand)))
            case Unary(_, operand):
                return self.box(operand)
            case Binary():
                return self.operation(node)
            case Call(function, arguments):
                return self.call(function, arguments)
        return plain(text_tex(getattr(node, "text", "")))

    def operation(self, node: Binary) -> Box:
        match node:
            case Binary("+" | "-"):
                return self.sum(node)
            case Binary("*"):
                return self.product(node)
            case Binary("/", above, below):
                return self.quotient(above, below)
            case Binary("^", base, exponent):
                return self.power(base, exponent)
            case Binary("&", left, right):
                return row(Level.RELATION, self.box(left), BREAK, r"\;", self.box(right))
        sides = (at_least(Level.SUM, self.box(one)) for one in (node.left, node.right))
        return joined(Level.RELATION, sides, BREAK, RELATIONS.get(node.sign, r"\;"))

    def cut(self, nodes: list[Node]) -> list[Node]:
        if len(nodes) <= (
            self.most_terms + 1 if DOTS in nodes else max(self.most_terms, FEW_TERMS)
        ):
            return nodes
        return [*nodes[: min(self.most_terms - 1, 3)], DOTS, nodes[-1]]

    def sum(self, node: Node) -> Box:
        terms: list[Node] = []
        while isinstance(node, Binary) and node.sign in ("+", "-"):
            terms.append(Unary(node.sign, node.right))
            node = node.left
        first, *others = self.cut([node, *reversed(terms)])
        parts: list[Box | str] = [at_least(Level.SUM, self.box(first))]
        for term in others:
            sign, box = (
                (term.sign, self.box(term.operand))
                if isinstance(term, Unary)
                else ("+", self.box(term))
            )
            bare = sign == "+" and box.level == Level.SUM and not box.tex.startswith("-")
            parts += [BREAK, sign, box if bare else at_least(Level.PRODUCT, box)]
        return row(Level.SUM, *parts)

    def product(self, node: Node) -> Box:
        factors: list[Node] = []
        while isinstance(node, Binary) and node.sign == "*":
            factors.append(node.right)
            node = node.left
        *inner, last = map(self.box, self.cut([node, *reversed(factors)]))
        first, *others = *map(_closed, inner), last
        whole = at_least(Level.NEGATIVE, first)
        for factor in others:
            factor = at_least(Level.PRODUCT, factor)
            close = whole.letter_last and factor.letter_first and not self.number
            sign: list[Box | str] = (
                [] if close else [BREAK, r"\cdot"] if whole.width > 20 else [r"\cdot"]
            )
            whole = row(min(whole.level, Level.PRODUCT), whole, *sign, factor)
        return whole

    def quotient(self, above: Node, below: Node) -> Box:
        if isinstance(above, Unary) and above.sign == "-":
            return self.compound(Unary("-", Binary("/", above.operand, below)))
        if isinstance(above, Binary) and above.sign == "/":
            return self.quotient(above.left, Binary("*", above.right, below))
        top, bottom = self.box(above), self.box(below)
        if self.small:
            top = _closed(at_least(Level.NEGATIVE, top))
            whole = row(min(top.level, Level.PRODUCT), top, "/", at_least(Level.POWER, bottom))
            return replace(whole, open_ended=True)
        if self.number and top.width > LONGEST_NUMERATOR and top.pieces[1:] and not top.tall:
            # A line cannot break inside a fraction.
            return row(Level.PRODUCT, fraction(plain("1"), bottom), r"\cdot", fenced(top))
        return fraction(top, bottom)

    def power(self, base: Node, exponent: Node) -> Box:
        match exponent:
            case Constant(0.5) | Binary("/", Constant(1.0), Constant(2.0)):
                return self.root(base)
            case Binary("/", Constant(1.0), Constant(float()) | Name() as degree):
                return self.root(base, f"[{{{self.script(degree).tex}}}]")
        return scripted(at_least(Level.ATOM, self.box(base)), "^", self.script(exponent))

    def root(self, node: Node, degree: str = "") -> Box:
        box = self.box(node)
        whole = around(rf"\sqrt{degree}{{{box.tex}}}", box.width + 2, Level.POWER, box)
        return replace(whole, letter_first=not degree)

    def listed(self, nodes: tuple[Node, ...]) -> Box:
        """With semicolons, since a comma may be the decimal mark."""
        boxes = [self.box(node) for node in self.cut(list(nodes))]
        # Braces keep a minus from being spaced as a subtraction.
        boxes[1:] = [
            unbroken(row(box.level, "{", box, "}")) if box.tex.startswith("-") else box
            for box in boxes[1:]
        ]
        return joined(Level.LOGIC, boxes, r";\,", BREAK)

    def applied(self, name: str, *arguments: Node) -> Box:
        return row(Level.FUNCTION, name, fenced(self.listed(arguments)))

    def operator(self, name: str, argument: Node) -> Box:
        whole = row(Level.FUNCTION, name, at_least(Level.ATOM, self.box(argument)))
        return replace(whole, letter_last=False)

    def call(self, name: str, arguments: tuple[Node, ...]) -> Box:
        match name, arguments:
            case "PI", ():
                return plain(r"\pi", letter=True)
            case "SQRT", (x,):
                return self.root(x)
            case "EXP", (x,):
                if (exponent := self.script(x)).width > LONGEST_EXPONENT or exponent.tall:
                    return self.applied(r"\exp", x)
                e = plain("e", letter=True)
                return e if x == Constant(1.0) else scripted(e, "^", exponent)
            case "LOG", (x, base):
                return self.operator(rf"\log_{{{self.script(base).tex}}}", x)
            case _, (x,) if name in OPERATORS:
                return self.operator(OPERATORS[name], x)
            case _, (x,) if name in FENCES:
                return fenced(self.box(x), *FENCES[name])
            case "FACT", (x,):
                return row(Level.POWER, at_least(Level.ATOM, self.box(x)), "!")
            case "COMBIN", (n, k):
                return scripted(scripted(plain("C"), "_", self.script(n)), "^", self.script(k))
        return self.structure(name, arguments)

    def structure(self, name: str, arguments: tuple[Node, ...]) -> Box:
        """Functions of tables and of conditions, and whatever has only a name."""
        match name, arguments:
            case "MINVERSE" | "TRANSPOSE", (x,):
                raised = plain("-1" if name == "MINVERSE" else r"\mathrm{T}")
                return scripted(at_least(Level.ATOM, self.box(x)), "^", raised)
            case "MMULT", (left, right):
                return self.product(Binary("*", left, right))
            case "IF", (_, _, *_):
                return self.cases(Call(name, arguments))
            case "AND" | "OR", (_, *_):
                sides = (at_least(Level.RELATION, self.box(one)) for one in self.cut([*arguments]))
                return joined(Level.LOGIC, sides, BREAK, AND if name == "AND" else OR)
            case "NOT", (x,):
                return row(Level.RELATION, NOT, at_least(Level.ATOM, self.box(x)))
            case _, (x,) if name == MEAN:
                box = self.box(x)
                return around(rf"\overline{{{box.tex}}}", box.width, Level.POWER, box)
            case _, (index, first, last, term) if name in OVER.values():
                return self.over(name, index, Span(first, last), term)
            case _, (test,) if name == HOW_MANY:
                return row(Level.FUNCTION, r"\#", fenced(self.box(test), r"\{", r"\}"))
            case _ if name == LIST:
                return fenced(self.listed(arguments))
        upright = LETTERS.get(name) or text_tex(name.lower())
        return self.distribution(name, arguments) or self.applied(upright, *arguments)

    def over(self, sign: str, index: Node, span: Span, term: Node) -> Box:
        below = f"{self.script(index).tex}={self.script(span.first).tex}"
        head = around(f"{sign}_{{{below}}}^{{{self.script(span.last).tex}}}", 3, Level.ATOM)
        whole = row(Level.PRODUCT, head, at_least(Level.PRODUCT, self.box(term)))
        return replace(whole, tall=True, open_ended=True)

    def cases(self, node: Node) -> Box:
        lines: list[list[Box]] = []
        while isinstance(node, Call) and node.function == "IF" and node.arguments[1:]:
            test, value, node = (*node.arguments, Constant(False))[:3]
            if len(lines) < max(self.most_terms, 6):
                lines.append(
                    [row(Level.ATOM, self.box(value), ","), row(Level.ATOM, IF, self.box(test))]
                )
            else:
                node = DOTS
        lines.append([row(Level.ATOM, self.box(node), ","), plain(OTHERWISE)])
        return replace(fenced(table(lines, "ll"), r"\{", "."), level=Level.RELATION)

    def distribution(self, name: str, arguments: tuple[Node, ...]) -> Box | None:
        """Only where the formula itself says whether it is the density."""
        last = arguments[-1] if arguments else None
        flag = last.value if isinstance(last, Constant) else None
        whole = bool(flag) if isinstance(flag, bool | float) else None
        match name, arguments:
            case "NORM.S.DIST", (x, _) if whole is not None:
                return self.applied(r"\Phi" if whole else r"\varphi", x)
            case "NORMDIST" | "NORM.DIST", (x, mean, sd, _) if whole is not None:
                standard = (mean, sd) == (Constant(0.0), Constant(1.0))
                z = x if standard else Binary("/", Binary("-", x, mean), sd)
                box = self.applied(r"\Phi" if whole else r"\varphi", z)
                if whole or standard:
                    return box
                return row(Level.PRODUCT, fraction(plain("1"), self.box(sd)), box)
            case "NORMINV" | "NORM.INV", (p, mean, sd):
                return self.box(Binary("+", mean, Binary("*", sd, Call("NORMSINV", (p,)))))
            case "TINV" | "T.INV.2T", (p, freedom):
                half = Binary("/", p, Constant(2.0))
                return self.distribution("T.INV", (Binary("-", Constant(1.0), half), freedom))
            case "CHIINV" | "CHISQ.INV.RT" | "FINV" | "F.INV.RT", (p, *freedom):
                left = "F.INV" if name[0] == "F" else "CHISQ.INV"
                return self.distribution(left, (Binary("-", Constant(1.0), p), *freedom))
            case _, (p, *freedom) if name in QUANTILES:
                return self.applied(f"{QUANTILES[name]}_{{{self.script(p).tex}}}", *freedom)
            case _, (*given, _) if name in LAWS and whole is not None:
                letter = "F" if whole else "P" if name.startswith(("BINOM", "POISSON")) else "f"
                return self.applied(f"{letter}_{{{LAWS[name]}}}", *given)
        return None


def _closed(box: Box) -> Box:
    return fenced(box) if box.open_ended else box
