import numpy as np
import pytest
from django.utils import translation

from apps.catalog.traction_test.bayes_diagnosis.steps import task
from apps.marking.inputs import InputError
from apps.marking.results import Verdict
from apps.tasks.presentation.tables import input_tables
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
SOUND, FAULTY = INPUTS["likelihoods"]


def test_the_posterior_agrees_with_a_simulation():
    rng, inputs = np.random.default_rng(1), task.variant(11).inputs
    alike = []
    for count, signs in zip(inputs["counts"], inputs["likelihoods"], strict=True):
        levels = np.array([rng.choice(len(p), 400 * count, p=p) + 1 for p in signs])
        alike.append(np.sum((inputs["observed"] == levels.T).all(axis=1)))
    posterior = task.solve(inputs).value("posterior")
    assert posterior == pytest.approx(np.array(alike) / sum(alike), abs=0.01)


def test_the_matrix_stays_nested_in_json():
    assert task.inputs.read(INPUTS).to_json() == INPUTS


def test_the_data_are_shown_in_words():
    with translation.override("en"):
        tables = input_tables(task.inputs.read(INPUTS))
        rows = {str(r.label): [c.text for c in r.cells] for table in tables for r in table.rows}
    assert rows["Temperature: above 90 °C"] == ["0.1", "0.8"]
    assert rows["Dirt in the lubricant"] == ["above the norm"]
    assert rows["Confirmed state $s$"] == ["Faulty"]


def test_a_posterior_on_the_threshold_decides():
    inputs = INPUTS | {"counts": [100, 900], "likelihoods": [SOUND, SOUND]}
    assert task.solve(inputs).answers()["decision"] == 2


@pytest.mark.parametrize("answer, right", [(0, False), (1, True), (2, True)])
def test_either_of_two_equal_states_may_be_named(answer, right):
    inputs = INPUTS | {"counts": [5, 5], "likelihoods": [SOUND, SOUND], "threshold": 0.5}
    assert marked(task.id, {"decision": answer}, inputs)["decision"].credit == right


@pytest.mark.parametrize("decimals, verdict", [(6, Verdict.RIGHT), (4, Verdict.COARSE)])
def test_the_updates_ask_for_six_decimals(decimals, verdict):
    typed = [f"{value:.{decimals}f}" for value in KEY["new_likelihoods"]]
    assert marked(task.id, {"new_likelihoods": typed})["new_likelihoods"].verdict is verdict


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("likelihood", [0.6, 1.05], "signs-added"),
        ("evidence", 0.02175, "priors-ignored"),
        ("posterior", [0.3103, 0.6897], "priors-ignored"),
        ("posterior", [0.0054, 0.003], "not-normalised"),
        ("decision", 1, "threshold-ignored"),
        ("new_prior", [0.8, 0.2], "old-value"),
        ("new_prior", [0.8, 0.201], "old-total"),
        ("new_likelihoods", sum(FAULTY, []), "old-value"),
        (
            "new_likelihoods",
            [n / 1001 for n in (100, 201, 700, 100, 101, 800, 250, 751)],
            "all-bearings",
        ),
    ],
)
def test_named_mistakes(key, typed, mistake):
    step = marked(task.id, {key: typed})[key]
    assert (step.mistake, step.credit) == (mistake, 0)


@pytest.mark.parametrize(
    "field, changes",
    [
        ("counts", {"counts": [0, 0]}),
        ("observed", {"observed": [1, 1, 3]}),
        ("observed", {"likelihoods": [[[1, 0, 0], *SOUND[1:]]] * 2}),
        ("likelihoods", {"likelihoods": [SOUND, FAULTY[::-1]]}),
        ("likelihoods", {"likelihoods": [SOUND, [[0.5, 0.2, 0.7], *FAULTY[1:]]]}),
        ("confirmed_state", {"confirmed_state": 3}),
        ("threshold", {"threshold": 90}),
    ],
)
def test_bad_input_names_its_field(field, changes):
    with pytest.raises(InputError) as error:
        task.solve(INPUTS | changes)
    assert error.value.problems[0].field == field
