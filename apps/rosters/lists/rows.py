"""What one row of a list holds, whether or not a header explains it."""

import re
from dataclasses import dataclass, field

from apps.rosters.lists import names, titles
from apps.rosters.lists.headers import Layout
from apps.rosters.lists.vocabulary import (
    EXPELLED,
    FUNDING,
    GIVEN_NAMES,
    REMARK,
    SIGNATURE,
    SUMMARY,
    TITLE,
)

EMAIL = re.compile(r"[\w.%+’-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+")
NUMBER = re.compile(r"(?:№ ?)?([0-9]{1,3})(?:[.,]0+)?[.)]?")
LEADING_NUMBER = re.compile(r"(?:№ ?)?([0-9]{1,3})(?:[\s.),;:-]+|(?=[^\W\d]{3}))(?=[^\W\d])")
FIGURES = re.compile(r"[\d\W]+|\w{1,3}[-/№]?\d{4,}[\d/-]*|@\w+")
BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@dataclass
class Row:
    index: int
    text: str
    layout: Layout | None
    number: int | None = None
    name: str = ""
    parts: list[str] = field(default_factory=list)
    """Surname, given name and patronymic, where the header gives each a column."""
    email: str = ""
    group: str = ""
    remark: str = ""
    lead: str = ""
    """What stands before the name, where a signature has its job title."""
    crowded: bool = False
    """Whether a second person's name follows the first."""
    record_book: str = ""
    status: str = ""
    expulsion: str = ""
    role: str = ""

    @property
    def has_patronymic(self) -> bool:
        return any(map(names.is_patronymic, self.name.split()[1:]))

    @property
    def is_marked(self) -> bool:
        """Whether it has a number or an email, which titles and signatures lack."""
        return self.number is not None or "@" in self.email

    @property
    def is_wording(self) -> bool:
        """A title, a total or a signature. Декан and Староста are surnames too."""
        words = self.name.split()
        if "@" not in self.email and SUMMARY.fullmatch(self.name):
            return True
        if not self.is_marked and _is_signed(self.remark):
            return True
        if not self.lead and len(words) in (2, 3) and words[0].isalpha():
            is_given = len(words) == 2 and words[1].casefold() in GIVEN_NAMES
            if is_given or (len(words) == 3 and names.is_patronymic(words[2])):
                return False
        if self.is_marked and len(words) > 1 and self.name.istitle():
            return False
        if self.number is not None and self.has_patronymic:
            return False
        text = f"{self.lead} {self.name}"
        return bool(SIGNATURE.search(text) or TITLE.search(text) or "__" in text)


def _is_signed(remark: str) -> bool:
    """A job title or a line for a signature after a name. A monitor is a student."""
    is_title = bool(SIGNATURE.match(remark)) and "старост" not in remark.casefold()
    return is_title or "__" in remark


def read_row(index: int, cells: list[str], layout: Layout | None) -> Row:
    row = Row(index, " ".join(filter(None, cells)), layout)
    if layout and layout.columns and not _is_unsplit(cells, layout):
        _read_by_header(row, cells, layout)
    else:
        _read_by_content(row, [cell for cell in cells if cell])
    return row


def _is_unsplit(cells: list[str], layout: Layout) -> bool:
    """Commas in “Прізвище, ім’я, по батькові” split a header whose rows have one cell."""
    # So has a numbered paragraph under a document's table.
    is_item = layout.name_columns[0] > 0 and bool(LEADING_NUMBER.match(cells[0]))
    is_item = is_item and any(map(names.is_patronymic, cells[0].split()))
    return (len(layout.name_columns) > 1 or is_item) and not any(cells[1:]) and " " in cells[0]


def _read_by_header(row: Row, cells: list[str], layout: Layout) -> None:
    value = {role: cells[column] for role, column in layout.columns.items()}
    unheaded = "" if layout.columns.get("record_book") == 0 else cells[0]
    if number := NUMBER.fullmatch(value.get("number", unheaded)):
        row.number = int(number[1])
    if "full" in value:
        row.name = _bare_name(row, f"{value['full']} {value.get('patronymic', '')}")
    else:
        row.parts = [_bare_name(row, value.get(r, "")) for r in ("last", "first", "patronymic")]
        row.name = " ".join(filter(None, row.parts))
    before = cells[: layout.name_columns[0]]
    if not row.is_marked and before and before[0] != "староста":  # A lower-case one is a remark.
        row.lead = " ".join(cell for cell in before if SIGNATURE.match(cell))
    addresses = (cell for cell in cells if EMAIL.search(cell))
    row.email = value.get("email") or row.email or ("" if "email" in value else next(addresses, ""))
    row.group = value.get("group", "").strip("- ")
    row.record_book = value.get("record_book", "").strip("- ")
    row.status = value.get("status", "")
    row.expulsion, row.role = value.get("expulsion", ""), value.get("role", "")


def _read_by_content(row: Row, cells: list[str]) -> None:
    if number := NUMBER.fullmatch(cells[0]):
        row.number, cells = int(number[1]), cells[1:]
    words: list[str] = []
    for cell in cells:
        text = _without_extras(row, _bare_name(row, cell), bool(words))
        is_funding = len(words) > 1 and text.islower() and FUNDING.fullmatch(text)
        if not text or is_funding or (words and (REMARK.match(text) or EXPELLED.match(text))):
            continue
        complete = len(words) >= 3 or (len(words) == 2 and not _ends_a_name(text))
        is_last_part = " " not in text and names.is_patronymic(text)
        if complete and (not is_last_part or names.is_patronymic(words[-1])):
            row.crowded |= _is_a_name(text.split())
        elif not words and len(cells) > 1 and row.is_marked and REMARK.fullmatch(text):
            continue
        else:
            words += text.split()
    row.name = " ".join(words)


def _is_a_name(words: list[str]) -> bool:
    if len(words) == 2:
        return words[0].istitle() and words[1].casefold() in GIVEN_NAMES
    return len(words) == 3 and names.is_patronymic(words[2])


def _ends_a_name(text: str) -> bool:
    words = text.split()
    return names.is_patronymic(text) or (
        len(words) <= 2 and (names.is_patronymic(words[-1]) or text.endswith("."))
    )


def _without_extras(row: Row, text: str, after_name: bool) -> str:
    """Takes out the group's code, and drops telephones and record-book numbers."""
    if re.match(r"(?i)(?:групп?а|гр\.|group) ", text) and (row.is_marked or after_name):
        row.group = titles.group_in(text)
        return ""
    if (row.is_marked or after_name) and titles.SPACED_CODE.fullmatch(text):
        row.group = row.group or text
        return ""
    kept: list[str] = []
    for word in text.split():
        bare = word.strip(",;")
        if titles.is_code(bare) and re.search(r"-|^\w{2,4}\d\d$", bare):
            row.group = row.group or bare
        elif not FIGURES.fullmatch(bare) or bare == "-" and kept:
            kept.append(word)
    return " ".join(kept).strip("- ")


def _bare_name(row: Row, text: str) -> str:
    """Moves a number, an address and remarks from a name's cell into the row."""
    if not re.search(r"[^\W\d_]", text):
        return ""
    number, first = LEADING_NUMBER.match(text), text.split()[0]
    # “101-ТК” is a group, while “1-Гук” is a numbered name.
    if number and (not titles.is_code(first) or first[number.end() :].istitle()):
        row.number, text = row.number or int(number[1]), text[number.end() :]
    if address := re.search(r"[^\s<(,;]+@[^\s>),;]*", text):
        row.email, text = address[0], re.sub(r"<>|\(\)", "", text.replace(address[0], ""))
    remarks = BRACKETS.findall(text)
    words = BRACKETS.sub(" ", text).strip(' *•·"«»-').split()
    if end := next((n for n in range(2, len(words)) if _starts_a_remark(words, n)), None):
        words, after = words[:end], " ".join(words[end:]).strip(" ,;-")
        codes = [word for word in re.split("[ ,;]+", after) if titles.is_code(word) and "-" in word]
        remarks += [after] if len(codes) != 1 else [codes[0], after.replace(codes[0], "").strip()]
    for remark in remarks:
        if titles.is_code(remark.strip("()[]")):
            row.group = remark.strip("()[]")
        elif remark:
            row.remark = f"{row.remark} {remark}".strip()
    return " ".join(words).strip(" ,;-")


def _starts_a_remark(words: list[str], place: int) -> bool:
    """Whether the name ends before this word, as before «к» or «– контракт»."""
    word, before = words[place].strip(",;"), words[place - 1].strip(",;")
    if word == "-" and words[place + 1 :]:
        word = words[place + 1]
    if word.casefold() in names.SUFFIXES | names.PARTICLES | GIVEN_NAMES:
        return False
    if (
        FUNDING.fullmatch(word)
        and not names.is_initial(before)
        and (word.islower() or "." not in word)
    ):
        return True
    is_known = bool(REMARK.match(word) or EXPELLED.match(word))
    if place > 2 and names.is_patronymic(before) or re.fullmatch(r"(?:[^\W\d]\.){2}", before):
        return is_known or len(word) < 3 or not word[0].isupper() or titles.is_code(word)
    if is_known:
        # In «Остап Петрович Староста» it is the surname.
        return (
            word.islower()
            or before.casefold() in GIVEN_NAMES
            and words[0].casefold() not in GIVEN_NAMES
        )
    is_whole = before.casefold() in GIVEN_NAMES or before.endswith(".") and before.isupper()
    is_prose = word.islower() and not before.islower() and not names.is_patronymic(word)
    return (
        is_whole
        and is_prose
        or titles.SPACED_CODE.fullmatch(" ".join(words[place:])) is not None
        and is_whole
    )
