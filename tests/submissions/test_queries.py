"""What a student waits for takes a few queries, however much has been done before."""

import json

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.submissions.lab import RIGHT, send, url
from tests.submissions.test_keeping_the_key_secret import WRONG


def posted(client, address, form):
    """The reply, and its reads and writes. Locks differ between databases, and are left out."""
    with CaptureQueriesContext(connection) as made:
        reply = client.post(address, form, headers={"Accept": "application/json"})
    texts = [one["sql"] for one in made]
    return reply.json(), [
        sql for sql in texts if "SAVEPOINT" not in sql and "FOR UPDATE" not in sql
    ]


def test_a_check_takes_a_few_queries(as_student, sheet):
    as_student.get(url("sheet", sheet))
    # A paper with errors is also compared with the keys that could have been copied.
    for number, (form, most) in enumerate([(WRONG, 12), (RIGHT, 10)] * 3, start=1):
        reply, queries = posted(as_student, url("sheet", sheet), form)
        assert reply["attempt"] == number
        assert len(queries) <= most, "\n".join(queries)


def test_saving_a_draft_takes_a_few_queries(as_student, sheet):
    send(as_student, "sheet", sheet, RIGHT)
    edits = {"edits": json.dumps({"rate": {"text": "7"}})}
    reply, queries = posted(as_student, url("draft", sheet), edits)
    assert reply["fields"]["rate"] == sheet.draft.answers["rate"] == "7"
    assert len(queries) <= 7, "\n".join(queries)
