import json
import re

from subsched_checks.proofs.reporting.json_report import as_json
from tests.proofs.reporting.reports import failing
from tests.samples import ROOT


def test_the_manual_lists_exactly_the_keys_of_each_object():
    manual = (ROOT / "docs" / "proofs.md").read_text("utf-8").partition("\n## JSON\n")[2]
    listed = {}
    for place, keys in re.findall(r"^\| ([\w ]+) \| (`.*?) \|", manual.split("\n## ")[0], re.M):
        listed.setdefault(place, set()).update(re.findall(r"`(\w+)`", keys))
    report = json.loads(as_json(failing()))
    claim = report["claims"][0]
    assert listed == {
        "The report": set(report),
        "A claim": set(claim),
        "A check": set(claim["checks"][0]),
        "A departure": set(report["departures"][0]),
    }


def test_a_claim_has_its_title_and_place_and_keeps_its_older_keys():
    claim = json.loads(as_json(failing()))["claims"][0]
    assert (claim.pop("title"), claim.pop("place")) == (
        "Earliest release date first is best",
        "Section 2, Lemma 1",
    )
    assert " ".join(claim) == (
        "id verdict theorem code statement formal formal_code not_proved smt mirror "
        "run_time_check checks"
    )
