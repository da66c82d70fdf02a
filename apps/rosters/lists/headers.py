"""Which column holds what, from a header in Ukrainian, Russian or English."""

import re
from dataclasses import dataclass

NAME_ROLES = ("full", "last", "first", "patronymic")
_PARTS = {
    "last": r"\b(?:прізвище|призвище|фамилия|surname|last ?name|family name)\b",
    "first": r"\b(?:ім ?я|имя|first ?name|given names?|forename|ініціали|инициалы|initials)\b",
    "patronymic": r"\b(?:по ?батькові|отчество|patronymic|middle ?name|fathers name)\b",
    "full": r"\b(?:п ?і ?[бп]|ф ?[иі] ?о|full ?name|повне імя|полное имя)\b",
}
_OTHER_ROLES = {
    "email": r".*(?:mail|пошт(?!ова адр|овий)|почт(?!овый)|мейл"
    r"|ел адрес|електронна адрес|эл адрес|электронный адрес).*",
    "group": r"(?:(?:академічна|академ|навчальна|учебная|шифр|код|назва|номер|№|study|academic"
    r"|ваш[аоу]?ї?|вашей|your|вкажіть|оберіть|виберіть|укажите|свою|з якої ви"
    r"|академічну|навчальну|назву|напишіть|введіть|[ву] якій) )*"
    r"(?:групп?[аиыуі]|гр|groups?)(?: name| code| студента| здобувача|(?: ви)? навчаєте\w+)?",
    "record_book": r".*(?:(?:залік|зал|зач[её]т|зач)\w* ?кн|заліковк|зач[её]тк"
    r"|(?:record|grade) ?book|індивідуальн\w+ (?:навчальн\w+ )?план).*"
    r"|(?:№|номер) ?(?:залікової|з ?к|інпс?)|залікова|інпс?",
    "expulsion": r"(?:(?:дата|наказ|приказ|причина|№|про|об|о) )*(?:відрахуванн|отчислени)\w"
    r"|відраховано|відрахований|expelled",
    "status": r"(?:статус|стан|status)(?: навчання| здобувача| студента)?",
    "role": r"рол[ьіи]|roles?|посада",
    "number": r"(?:№|#|n|no|nr|номер|num|number)? ?(?:п ?п|з ?п|за списком|по порядку)?",
    "person": r"(?:студент(?:и|ы|ка)?|здобувач(?: вищої)?(?: освіти)?|слухач|курсант|учасник"
    r"|students?|participant|student name|name)",
}
_SOMEONE_ELSE = re.compile(
    r"керівник|руководит|викладач|преподават|куратор|старост|декан|батьк(?:ів|а)\b|матер|родител"
    r"|англ|латин|транслі|користувач|пользоват|дівоч|попередн|user|teacher|supervisor|parent"
    r"|phonetic|alternate|latin|родов|давальн|спис[ок]|сорт"
)
LONGEST_HEADING = 120


@dataclass(frozen=True)
class Layout:
    columns: dict[str, int]
    """Empty where the header is all in one cell, as in a list set out with spaces."""
    given_first: bool | None = None
    merges_groups: bool = False
    """Whether a group's cell may be merged over its students' rows. Moodle's never is."""

    @property
    def name_columns(self) -> list[int]:
        return sorted(self.columns[role] for role in NAME_ROLES if role in self.columns)


def read_header(cells: list[str], current: Layout | None) -> Layout | None:
    if any("@" in cell or re.match(r"\d+[.)]?$|\(", cell) for cell in cells[:3]):
        return None
    roles = [role_of(cell) for cell in cells]
    if any("@" in cell for cell in cells) or not {"full", "last", "first", "person"} & set(roles):
        return None
    columns = {role: roles.index(role) for role in roles if role}
    if not _settle_names(columns, cells, current):
        return None
    heading = _plain(cells[columns.get("full", columns.get("last", 0))])
    given_first = _order(heading) if "full" in columns else False
    if "full" in columns and re.search(r"^(?:№|#|no?\b)|mail|пошта|груп|group", heading):
        return Layout({}, given_first)
    merges = "group" in columns and not re.fullmatch(
        "groups|групи|группы", _plain(cells[columns["group"]])
    )
    return Layout(columns, given_first, merges)


def role_of(cell: str) -> str:
    text = _plain(cell) if len(cell) <= LONGEST_HEADING else ""
    # A form's question may give an example.
    text = re.sub(r" (?:наприклад|напр|например|e g|for example)\b.*", "", text)
    if not text or _SOMEONE_ELSE.search(text) or re.search(r"\d", text):
        return ""
    parts = [role for role, pattern in _PARTS.items() if re.search(pattern, text)]
    if "last" in parts and re.search(r"\bname\b", re.sub(_PARTS["last"], "", text)):
        return "full"
    if parts:
        return "full" if "full" in parts or ("last" in parts and parts[1:]) else parts[0]
    return next((role for role, form in _OTHER_ROLES.items() if re.fullmatch(form, text)), "")


def _settle_names(columns: dict[str, int], cells: list[str], current: Layout | None) -> bool:
    """Leaves either the full name or its parts. False if the row is no header after all."""
    person = columns.pop("person", None)
    if "last" in columns and "first" not in columns and person is not None:
        if _plain(cells[person]) == "name":
            columns["first"] = person
    elif not {"last", "full"} & set(columns) and not {"first", "patronymic"} <= set(columns):
        # “Student” also fills a column of roles, so it needs the company of other headings.
        place = columns.pop("first", person)
        alone = sum(map(bool, cells)) == 1
        company = columns.keys() - {"expulsion"}
        if place is None or not (company or alone or (current is None and place == 0)):
            return False
        if current and current.columns and place not in current.name_columns:
            return False
        columns["full"] = place
    if "last" in columns and "first" in columns:
        columns.pop("full", None)
    elif "full" in columns:
        columns.pop("last", None)
        columns.pop("first", None)
    return True


def _order(heading: str) -> bool | None:
    last = re.search(_PARTS["last"], heading)
    first = re.search(_PARTS["first"] + r"|^name\b", heading)
    if last and first:
        return first.start() < last.start()
    return False if re.match("п ?і|ф ?[иі]", heading) else None


def _plain(cell: str) -> str:
    text = re.sub(r"[^\w№#]+|_", " ", cell.casefold().replace("’", "")).strip()
    # A Latin i is often typed for the Ukrainian one.
    return re.sub(r"(?<=[а-я])i|i(?=[а-я])", "і", text)
