"""Steps and figures that several tasks declare."""
