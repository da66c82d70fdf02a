"""A set of variants that a release exported is imported whole, whatever was renamed since."""

from zipfile import ZipFile

import pytest

from apps.spreadsheets.reader import read_tables
from apps.variants.files import import_plan
from tests import factories
from tests.durability.variant_files import KEPT_VARIANTS, archive_of

ARCHIVES = sorted(archive_of("").parent.glob(archive_of("*").name))
FILES = [(path, name) for path in ARCHIVES for name in ZipFile(path).namelist()]


@pytest.mark.parametrize(("path", "name"), FILES, ids=[name for _path, name in FILES])
def test_it_gives_the_printed_variants(group, owner, path, name):
    part = factories.make_assignment(group, name.partition(".")[0]).parts.get()
    part.variants.all().delete()
    with ZipFile(path) as archive:
        grids = read_tables(name, archive.read(name))
    import_plan.apply(owner, part, import_plan.plan(part, grids).token)
    read, printed = part.task.inputs.read, list(part.task.variants.items())[:KEPT_VARIANTS]
    found = {one.number: read(one.inputs) for one in part.variants.all()}
    assert found == {number: read(one.inputs) for number, one in printed}
