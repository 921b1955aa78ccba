"""The schema and the loader agree on each value, but for the limits, which no schema can state."""

import json
from importlib.resources import files

import jsonschema
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from subsched import InvalidInstanceError, loads

SCHEMA = jsonschema.Draft202012Validator(
    json.loads(files("subsched").joinpath("schemas/instance.schema.json").read_text("utf-8"))
)
FREE = '{"type": "sum", "terms": []}'


def document(penalty=FREE, job='"a"', release="0", processing="1", more=""):
    listed = f'{{"id": {job}, "release": {release}, "processing": {processing}}}'
    return f'{{"jobs": [{listed}], "penalty": {penalty}{more}}}'


def coverage(job='"a"', weight="1"):
    return f'{{"type": "coverage", "groups": [{{"jobs": [{job}], "weight": {weight}}}]}}'


def cut(job='"a"', weight="1", directed="true"):
    edge = f'{{"from": {job}, "to": {job}, "weight": {weight}}}'
    return f'{{"type": "cut", "edges": [{edge}], "directed": {directed}}}'


def concave(weight="1", slope="1", intercept="0"):
    lines = f'{{"slope": 1, "intercept": 0}}, {{"slope": {slope}, "intercept": {intercept}}}'
    return f'{{"type": "concave", "weights": {{"a": {weight}}}, "lines": [{lines}]}}'


def table(job='"a"', value="1"):
    return f'{{"type": "table", "values": [{{"jobs": [{job}], "value": {value}}}]}}'


def offset(term):
    """Keep the whole penalty above 0, whatever the term."""
    return f'{{"type": "sum", "terms": [{term}, {coverage(weight="1e300")}]}}'


PLACES = {
    "id": lambda x: document(job=x),
    "id in a group": lambda x: document(coverage(x), job=x),
    "id in an edge": lambda x: document(cut(x), job=x),
    "id in a table": lambda x: document(table(x), job=x),
    "release": lambda x: document(release=x),
    "processing": lambda x: document(processing=x),
    "modular weight": lambda x: document(offset(f'{{"type": "modular", "weights": {{"a": {x}}}}}')),
    "group's weight": lambda x: document(coverage(weight=x)),
    "edge's weight": lambda x: document(cut(weight=x)),
    "directed": lambda x: document(cut(directed=x)),
    "concave weight": lambda x: document(concave(weight=x)),
    "slope": lambda x: document(offset(concave(slope=x))),
    "intercept": lambda x: document(concave(intercept=x)),
    "table's value": lambda x: document(offset(table(value=x))),
    "name": lambda x: document(more=f', "name": {x}'),
    "$schema": lambda x: document(more=f', "$schema": {x}'),
    "format": lambda x: document(more=f', "format": {x}'),
}


def joined(*choices):
    return st.tuples(*map(st.sampled_from, choices)).map("".join)


NUMBERS = joined(["", "-"], ["0", "1", "10"], ["", ".0", ".5"], ["", "e0", "E+1", "e-1"])
NUMERALS = joined(
    ["", " ", "\n", "\u00a0"],
    ["", "+", "-", "--"],
    ["", "0", "00", "7", "７", "1_0", "1,5"],
    ["", ".", ".0", ".5", "/3", " / 03", "/0", "/-1"],
    ["", "", "e1", "E-02", "e"],
    ["", " ", "\n"],
)
OTHERS = ["null", "true", "false", "[]", "{}", '"NaN"', '"inf"', '"subsched-instance/1"']
VALUES = NUMBERS | NUMERALS.map(json.dumps) | st.sampled_from(OTHERS)


@pytest.mark.filterwarnings("ignore:the penalty does not name")
@settings(max_examples=3 * settings().max_examples)
@given(VALUES)
@example("1.0")
@example("1e1")
@example("-0.0")
@example('"-0"')
@example('"-0/3"')
@example('""')
def test_the_schema_accepts_a_value_exactly_where_the_loader_does(value):
    for place, build in PLACES.items():
        text = build(value)
        try:
            loaded = bool(loads(text))
        except InvalidInstanceError:
            loaded = False
        assert SCHEMA.is_valid(json.loads(text)) == loaded, place


def test_a_whole_number_is_one_id_however_it_is_written():
    assert loads(document(coverage("1e1"), job="10.0")).penalty({"10"}) == 1
