"""What inputs were called in released variant files, where that has since changed."""

# By task and input. A label is in the language that changed.
LABELS = {
    ("distribution-laws", "defect_probability"): ["Імовірність того, що виріб дефектний"],
    ("idle-intervals", "times"): ["Моменти часу для таблиці"],
    ("test-planning", "gamma"): ["Частка об’єктів, що мають не відмовити"],
}
SYMBOLS = {("fleet-statistics", "start"): ["t_0"]}
