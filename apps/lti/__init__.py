"""Learning platforms such as Moodle, through LTI 1.3."""
