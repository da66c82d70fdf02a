"""A variant's answer key, laid out for its page."""

from dataclasses import dataclass

from apps.figures.diagram import Diagram
from apps.marking.units import Text
from apps.tasks.presentation.tables import Table, step_cells, step_heading, step_table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Figure


@dataclass(frozen=True)
class KeySection:
    title: Text
    values: list[tuple[str, str]]
    """The heading and the answer of each step that is a single value."""
    tables: list[Table]
    diagrams: list[Diagram]


def key_sections(visible: VisibleValues) -> list[KeySection]:
    sections = []
    for section in visible.sections:
        values, tables = [], []
        for step in (step for step in visible.steps if step in section.items):
            if table := step_table(visible, step):
                tables.append(table)
            else:
                values.append((step_heading(step), step_cells(visible, step)[0].text))
        drawn = (visible.draw(item) for item in section.items if isinstance(item, Figure))
        diagrams = [figure.content for figure in drawn if figure.kind == "diagram"]
        if values or tables or diagrams:
            sections.append(KeySection(section.title, values, tables, diagrams))
    return sections
