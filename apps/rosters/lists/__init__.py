"""Reading a list of students as offices and Moodle save it. It touches no database."""
