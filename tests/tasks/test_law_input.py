import pytest
from django.utils import translation

from apps.reliability.laws import Exponential, Gamma, Weibull
from apps.tasks.inputs.laws import read_law


@pytest.mark.parametrize(
    "given, law",
    [
        ({"law": "weibull", "shape": 3, "scale": "100"}, Weibull(3, 100)),
        ("W(1,5; 100)", Weibull(1.5, 100)),
        (" Г (9, 65)", Gamma(9, 65)),
        ("Exp(8·10^(-5))", Exponential(8e-5)),
    ],
)
def test_a_law_is_read_from_json_or_from_the_guides_notation(given, law):
    assert read_law(given) == law


@pytest.mark.parametrize(
    "given, cause",
    [
        ("X(1)", "no law “X”"),
        ("W(3)", "takes the parameters shape, scale"),
        ("N(100; 0)", "sd: must be greater than 0"),
        ("U(5; 5)", "less than b"),
        ({"law": "exponential", "rate": "fast"}, "rate: “fast” is not a number"),
        (7, "expected a law"),
    ],
)
def test_a_bad_law_names_the_cause(given, cause):
    with translation.override("en"), pytest.raises(ValueError, match=cause):
        read_law(given)
