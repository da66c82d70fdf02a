"""The names that a Russian Excel gives the functions. A Ukrainian one keeps the English names."""

RUSSIAN = {"ЕСЛИ": "IF", "КОРЕНЬ": "SQRT", "СУММ": "SUM"}


def english_name(typed: str) -> str:
    return RUSSIAN.get(typed.upper(), typed.upper())
