"""The catalogue as instructors browse it."""
