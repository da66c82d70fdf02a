"""A platform's students here: their places, their accounts, the class list and the groups."""
