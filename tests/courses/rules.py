"""The Settings tab's form with the default rules, as a browser sends it."""

SETTINGS = {
    "deadline": "2090-07-01T12:00",
    "late_penalty": "0",
    "late_penalty_cap": "50",
    "tolerance": "0,5",
    "follow_share": "75",
    "feedback": "full",
    "release": "by_hand",
}
