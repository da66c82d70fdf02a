from tests import factories


def edited(send, group, task_id, changes):
    variant = factories.make_assignment(group, task_id).parts.get().variants.get(number=1)
    form = send("edit", variant).context["form"]
    response = send("edit", variant, form.initial | changes)
    variant.refresh_from_db()
    return variant, response


def test_a_diagnostic_matrix_is_pasted_as_two_rows(send, group):
    pasted = "0,6\t0,3\t0,1\t0,8\t0,1\t0,1\t1\t0\n0,1\t0,2\t0,7\t0,2\t0,2\t0,6\t0,4\t0,6"
    changes = {"input-likelihoods": pasted, "input-confirmed_state": "2"}
    variant, response = edited(send, group, "bayes-diagnosis", changes)
    assert variant.inputs["likelihoods"][1] == [[0.1, 0.2, 0.7], [0.2, 0.2, 0.6], [0.4, 0.6]]
    assert variant.inputs["confirmed_state"] == 2
    assert "Вібрація: понад 0,75 g" in response.text


def test_a_locomotives_name_stays_text(send, group):
    name = "<b>ДС3</b> $x$"
    variant, response = edited(send, group, "wheel-wear", {"input-locomotive": name})
    assert variant.inputs["locomotive"] == name
    assert "&lt;b&gt;ДС3&lt;/b&gt; $x$" in response.text
