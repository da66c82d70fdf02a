import numpy as np
import pytest
from django.utils import translation
from scipy import stats

from apps.catalog.railway_labs.failure_data.steps import task
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.tasks.generator import generate
from apps.tasks.inputs.editor_texts import from_texts, to_texts
from apps.tasks.presentation.tables import input_tables
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Figure
from tests.catalog.examples import example

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
TIMES = np.array(INPUTS["times"])
COUNTS = np.array(KEY["first_counts"])
LEFT = 100 - COUNTS.cumsum()
EDGES = 1 + 64.1 * np.arange(11)
UNNUMBERED = {"renewal_moments": [10, 50, 50, 70, 100], "units": 4, "period": 100, "groups": 2}


def marked(answers, inputs=INPUTS, prefix="first_"):
    steps = mark(task.solve(inputs), {prefix + key: one for key, one in answers.items()}).steps
    return {key: steps[prefix + key] for key in answers}


def verdicts(*arguments):
    return [step.verdict for step in marked(*arguments).values()]


def chi2(observed, expected):
    return float(((observed - expected) ** 2 / expected).sum())


def expected_counts(law, edges=EDGES):
    return 100 * np.diff([0, *law.cdf(edges[1:-1]), 1])


def test_the_printed_variant_is_topped_up_to_thirty():
    assert [variant.generated for variant in task.variants.values()] == [False] + [True] * 29


def test_rounding_the_width_and_the_moments_and_carrying_on_is_right():
    inputs = INPUTS | {"times": [*INPUTS["times"][:-1], 65.05]}
    times, edges = np.array(inputs["times"]), 1 + 64 * np.arange(11)
    counts = np.diff([0, *((times <= edge).sum() for edge in edges[1:-1]), 100])
    assert counts.tolist() != task.solve(inputs).answers()["first_counts"]
    both = np.add.reduceat([counts, expected_counts(stats.expon(0, 116), edges)], range(5), axis=1)
    answers = {"mean": 116, "sd": 122, "width": 64, "counts": counts.tolist()}
    answers |= {"density": (counts / 6400).tolist(), "law": "exponential", "chi2": chi2(*both)}
    assert set(verdicts(answers, inputs)) == {"right"}


@pytest.mark.parametrize(
    "key, typed, reading",
    [
        ("hazard", COUNTS / (64.1 * (LEFT + COUNTS / 2)), "at-risk-mean"),
        ("hazard", [*(COUNTS[:-1] / (64.1 * LEFT[:-1])), "inf"], "at-risk-end"),
        ("hazard", [*(COUNTS[:-1] / (64.1 * LEFT[:-1])), "#DIV/0!"], "at-risk-end"),
        ("law", "Вейбулла", "not-rejected"),
    ],
)
def test_accepted_readings(key, typed, reading):
    found = marked({key: np.array(typed).tolist()})[key]
    assert (found.verdict, found.reading) == ("right", reading)


def test_left_closed_classes_and_a_deviation_over_n_are_accepted():
    inputs = INPUTS | {"times": [0, 1, 2, 2, 4], "groups": 2}
    found = marked({"sd": np.std(inputs["times"]), "counts": [2, 3], "p": [0.6, 0]}, inputs)
    assert [step.reading for step in found.values()] == ["over-n", "left-closed", None]
    assert {step.verdict for step in found.values()} == {"right"}


EXPONENTIAL = stats.expon(0, 115.06)
AT_MIDPOINTS = 100 * 64.1 * EXPONENTIAL.pdf(EDGES[1:] - 32.05)


@pytest.mark.parametrize(
    "expected, starts, reading",
    [
        (expected_counts(EXPONENTIAL), range(10), "unmerged"),
        (AT_MIDPOINTS, range(5), "midpoints"),
        (AT_MIDPOINTS, range(10), "unmerged-midpoints"),
    ],
)
def test_other_ways_to_chi2_bring_their_own_freedom_and_verdict(expected, starts, reading):
    statistic, dof = chi2(*np.add.reduceat([COUNTS, expected], starts, axis=1)), len(starts) - 2
    fits = bool(stats.chi2.sf(statistic, dof) >= 0.05)
    found = marked({"chi2": statistic, "dof": dof, "fits": fits})
    assert {step.verdict for step in found.values()} == {"right"}
    assert found["chi2"].reading == reading
    assert verdicts({"chi2": statistic, "dof": dof, "fits": not fits})[-1] == "wrong"


def test_later_steps_are_marked_for_the_law_chosen_and_no_other():
    stated = INPUTS | {"stated_laws": ["normal"]}
    expected = expected_counts(stats.norm(TIMES.mean(), TIMES.std(ddof=1)))
    statistic = chi2(*np.add.reduceat([COUNTS, expected], range(5), axis=1))
    own = {"law": "normal", "chi2": statistic, "dof": 2, "fits": False}
    assert verdicts(own, stated) == ["right"] * 4
    assert verdicts(own) == ["wrong"] + ["follows"] * 3
    of_the_key = {"law": "normal", "chi2": KEY["first_chi2"], "fits": True}
    assert verdicts(of_the_key, stated)[:2] == ["right", "wrong"]
    assert verdicts(of_the_key | {"sd": 122.1}, stated)[:2] == ["right", "wrong"]
    assert verdicts(own | {"fits": True}, stated)[-1] == "wrong"
    assert task.solve(stated).answers() == task.solve(INPUTS).answers()


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("first_sd", TIMES.var(ddof=1), "variance-for-sd"),
        ("first_counts", COUNTS.cumsum(), "running-total"),
        ("first_counts", [42, *COUNTS[1:]], "lost-minimum"),
        ("first_q", COUNTS / 100, "not-accumulated"),
        ("first_density", COUNTS / 100, "no-width"),
        ("first_density", COUNTS / 64100, "whole-span"),
        ("first_hazard", KEY["first_density"], "density-for-hazard"),
        ("first_chi2", KEY["first_chi2"] / 100, "shares-for-counts"),
        ("first_dof", 4, "parameters-forgotten"),
        ("first_dof", 8, "classes-before-merging"),
        ("gaps_mean", np.concatenate(INPUTS["renewal_times"]).mean(), "moments-for-gaps"),
        ("flow", np.array(KEY["flow_counts"]) / (46 * 50), "failures-for-units"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(KEY | {key: np.array(typed).tolist()}, prefix="")[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


def test_without_unit_numbers_only_the_flow_and_the_mean_time_are_asked():
    key = task.solve(UNNUMBERED).answers()
    assert key == {"flow_counts": [3, 2], "flow": [0.015, 0.01], "mtbf": 80}
    with_times = task.solve(UNNUMBERED | {"times": INPUTS["times"]}).steps
    assert "first_law" in with_times and "gaps_mean" not in with_times


def test_a_unit_that_never_failed_counts_even_after_editing():
    inputs = task.inputs.read(INPUTS | {"renewal_times": [[10, 30], []], "groups": 1})
    assert task.solve(from_texts(task, to_texts(inputs))).answers()["flow"] == [2 / (2 * 500)]


@pytest.mark.parametrize("separator", ["\t", " ", "; "])
def test_the_editor_takes_pasted_tables(separator):
    def pasted(rows):
        return "\r\n".join(separator.join(map(str, row)) for row in rows)

    texts = {"times": pasted(TIMES.reshape(10, 10)), "period": "500"}
    texts |= {"renewal_times": pasted(INPUTS["renewal_times"])}
    assert from_texts(task, texts) == task.inputs.read(INPUTS)


@pytest.mark.parametrize("language", ["uk", "en"])
def test_stated_laws_survive_the_editor(language):
    inputs = task.inputs.read(task.variant(1).inputs)
    with translation.override(language):
        assert from_texts(task, to_texts(inputs)).to_json()["stated_laws"] == [
            "normal",
            "exponential",
        ]


@pytest.mark.parametrize(
    "change, field, position",
    [
        ({"times": [5, 5, 5]}, "times", ()),
        ({"times": None, "renewal_times": None}, "times", ()),
        ({"period": None}, "period", ()),
        ({"times": [5, -1]}, "times", (2,)),
        ({"renewal_times": [[0.1, 0.2, 0.3]]}, "renewal_times", ()),
        ({"renewal_times": [[1, 2], [9, 7]]}, "renewal_times", (2, 2)),
        ({"period": 490}, "renewal_times", (8, 5)),
        ({"units": 9}, "units", ()),
        ({"renewal_moments": [1]}, "renewal_moments", ()),
        ({"renewal_moments": [1], "renewal_times": None}, "units", ()),
        ({"stated_laws": ["normal", "cauchy"]}, "stated_laws", (2,)),
        ({"significance": 1}, "significance", ()),
    ],
)
def test_bad_input_is_located(change, field, position):
    with pytest.raises(InputError) as caught:
        task.solve(INPUTS | change)
    assert [(one.field, one.position) for one in caught.value.problems] == [(field, position)]


@pytest.mark.parametrize(
    "times", [[0, 1], [1e-20, 3e-20], [1e6, 1e6 + 0.01, 1e6 + 0.03], [1] * 2000 + [1e9]]
)
def test_awkward_samples_are_solved_and_confirm_no_law(times):
    solution = task.solve(INPUTS | {"times": times})
    key = solution.answers()
    assert (sum(key["first_counts"]), key["first_fits"]) in (
        (len(times), False),
        (len(times), None),
    )
    assert mark(solution, key).all_right


def test_the_generator_draws_from_the_laws_wished_for():
    inputs = generate(task, 3, laws=["exponential", "normal"])
    key = task.solve(inputs).answers()
    assert key["first_sd"] / key["first_mean"] == pytest.approx(1, abs=0.25)
    assert key["gaps_sd"] / key["gaps_mean"] < 0.35
    with pytest.raises(InputError):
        generate(task, 3, laws=["normal"])


def drawn(answers):
    visible = VisibleValues.own(task, INPUTS, answers)
    items = (item for part in visible.sections for item in part.items if isinstance(item, Figure))
    return [content for item in items if (content := visible.draw(item).content)]


def test_edges_come_only_from_the_students_own_width():
    assert not drawn({"first_counts": KEY["first_counts"], "first_density": KEY["first_density"]})
    (edges,) = drawn({"first_width": 50})
    assert [cell.value for cell in edges.rows[1].cells] == [51, 101, 76]


def test_the_chosen_law_is_tabulated_beside_the_observed_values():
    table = drawn(KEY | {"first_law": "normal"})[3]
    survival = stats.norm(KEY["first_mean"], KEY["first_sd"]).sf(65.1)
    expected = [65.1, 0.57, survival, 0.43, 1 - survival]
    assert [cell.value for cell in table.rows[0].cells] == pytest.approx(expected)


def test_the_copy_for_a_spreadsheet_is_the_bare_values_and_pastes_back():
    inputs = task.inputs.read(INPUTS)
    times, renewals, _singles = (table.pasteable for table in input_tables(inputs))
    assert times.split() == list(map(str, INPUTS["times"]))
    assert from_texts(task, {"times": times, "renewal_times": renewals, "period": "500"}) == inputs


def test_either_sample_may_be_left_out():
    first = task.solve({"times": INPUTS["times"]}).answers()
    second = task.solve(INPUTS | {"times": None}).answers()
    assert list(first) == [key for key in KEY if key.startswith("first_")]
    assert first | second == task.solve(INPUTS).answers() and not first.keys() & second.keys()
    for inputs in ({"times": INPUTS["times"]}, INPUTS | {"times": None}):
        visible = VisibleValues.key(task, inputs)
        items = [one for part in visible.sections for one in part.items if isinstance(one, Figure)]
        assert all(visible.draw(one).content for one in items)
        task.cautions_for(visible.solution)


def test_the_generator_states_both_laws_if_asked():
    inputs = generate(task, 3, laws=["exponential", "normal"], stated=["yes"])
    assert inputs["stated_laws"] == ["exponential", "normal"]


SHORT = np.array([*COUNTS[:-1], COUNTS[-1] - 1])


@pytest.mark.parametrize("size, at_start", [(100, 100), (100, 99), (99, 99)])
def test_a_lost_maximum_is_named_and_followed(size, at_start):
    working = at_start - SHORT.cumsum()
    with np.errstate(invalid="ignore"):
        hazard = SHORT / (64.1 * (working + SHORT))
    answers = {"counts": SHORT, "p": working / size, "q": 1 - working / size}
    answers |= {"density": SHORT / (size * 64.1), "hazard": hazard}
    counts, *later = marked({key: one.tolist() for key, one in answers.items()}).values()
    assert (counts.verdict, counts.mistake) == ("wrong", "lost-maximum")
    assert all(set(step.cells) <= {"right", "follows"} for step in later)


def test_a_normal_law_with_negative_times_is_accepted_but_is_not_the_key():
    solution = task.solve(task.variant(8).inputs)
    assert solution.answers()["first_law"] == "exponential"
    found = mark(solution, {"first_law": "normal"}).steps["first_law"]
    assert (found.verdict, found.reading) == ("right", "implausible")


BEARINGS = [17.88, 28.92, 33, 41.52, 42.12, 45.6, 48.48, 51.84, 51.96, 54.12, 55.56, 67.8]
BEARINGS += [68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.4]


def test_lieblein_and_zelens_bearings_follow_weibulls_law():
    assert task.solve({"times": BEARINGS}).answers()["first_law"] == "weibull"


@pytest.mark.parametrize("times", [BEARINGS, [500, 600, 700, 800]])
def test_pearsons_test_is_not_asked_of_a_small_sample(times):
    solution = task.solve({"times": times})
    key = solution.answers()
    assert [key[f"first_{name}"] for name in ("chi2", "dof", "fits")] == [None] * 3
    result = mark(solution, key)
    assert result.score == 1 and "first_chi2" not in result.steps
    assert "first_too_small_for_pearson" in task.cautions_for(solution)


def test_a_period_that_outlasts_the_record_is_doubted():
    assert "period_outlasts_the_record" in task.cautions_for(task.solve(INPUTS | {"period": 900}))
    assert "period_outlasts_the_record" not in task.cautions_for(task.solve(INPUTS))


@pytest.mark.parametrize("starts", [range(5), range(10)])
@pytest.mark.parametrize("by_midpoints", [False, True])
def test_the_working_of_chi2_is_checked_for_the_law_chosen(starts, by_midpoints):
    mean, sd = TIMES.mean(), TIMES.std(ddof=1)
    law = stats.norm(mean, sd)
    expected = 100 * 64.1 * law.pdf(EDGES[1:] - 32.05) if by_midpoints else expected_counts(law)
    observed, merged = np.add.reduceat([COUNTS, expected], starts, axis=1)
    working = {"parameters": [mean, sd], "expected": expected, "merged_counts": observed}
    working |= {"merged_expected": merged, "terms": (observed - merged) ** 2 / merged}
    typed = {key: "\n".join(f"{one:.6g}" for one in cells) for key, cells in working.items()}
    answers = {f"first_{key}": one for key, one in (typed | {"law": "normal"}).items()}
    solution = task.solve(INPUTS | {"stated_laws": ["normal"]})
    found = mark(solution, answers).steps["first_chi2"].substeps
    assert [one.verdict for one in found.values()] == ["right"] * 5
    found = mark(solution, answers | {"first_law": "exponential"}).steps["first_chi2"].substeps
    assert found["first_parameters"].verdict == "wrong"


@pytest.mark.parametrize(
    "counts, caution",
    [
        ([15, 6, 0, 0, 9, 11, 9, 8, 7, 5], "law_misses_the_peak"),
        ([10, 20, 15, 3, 2, 2, 3, 15, 20, 10], "no_law_fits"),
        ([60, 25, 10, 0, 0, 0, 0, 0, 0, 1], "shapeless_histogram"),
    ],
)
def test_a_histogram_that_shows_no_law_is_doubted(counts, caution):
    times = np.repeat(np.arange(100, 200, 10), counts).tolist()
    assert f"first_{caution}" in task.cautions_for(task.solve({"times": times}))
    assert f"first_{caution}" not in task.cautions_for(task.solve(INPUTS))
