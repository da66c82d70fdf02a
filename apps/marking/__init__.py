"""The step model: reading answers, matching them and following them through."""
