"""Groups’ lists, and how their students get accounts."""
