"""A long list is written in batches, and must come out as any other list does."""

import json

import pytest

from subsched.files.documents.layout import records_to_json
from subsched.files.saving import json_text

# Ids that hold what stands between two records.
IDS = ["a", "}, {", '}, {"id": ', ', {"id": "b"}', "\\", "é\n"]


def record(number):
    return {"id": IDS[number % len(IDS)], "start": str(number)}


@pytest.mark.parametrize("count", [100, 101, 1000, 1001, 2500])
def test_each_record_has_its_own_line_whatever_its_id_holds(count):
    lines = ",\n    ".join(json.dumps(record(number)) for number in range(count))
    written = json_text({"schedule": records_to_json(range(count), record)})
    assert written == f'{{\n  "schedule": [\n    {lines}\n  ]\n}}\n'
