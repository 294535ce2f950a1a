"""A witness survives JSON, and one that is malformed or untrue never counts as a counterexample."""

import json

import pytest

from budget_contracts import XOS, Additive, InputError, Instance
from verify.engines.exact.replay import replay
from verify.engines.exact.witnesses import from_data, from_example
from verify.notation import INFINITY, B, Example, M, S, i, member, phi, psi, w

TWO_AGENTS = Instance(XOS([["1/2", "1/4"], [0, "1/2"]]), ["1/10", 0])
VALUES = {S: [1, 2], i: 2, M: 3, B: "1/3", w: ["inf", "1/2"], phi: "profit", psi: {"table": [0, "1/2", 0, 1]}}


@pytest.fixture
def claim(stating):
    return stating(phi(S) + psi(S) + w(i) + M <= B, inside=member(i, S), positive=B > 0)


@pytest.fixture
def witness(claim):
    return json.loads(json.dumps(from_example(claim, "statement", Example(TWO_AGENTS, VALUES, [2])).to_data()))


def with_parameters(witness, parameters):
    return {**witness, "parameters": {**witness["parameters"], **parameters}}


def test_a_witness_survives_json(claim, witness):
    assert from_data(claim, witness).to_data() == witness
    assert witness["parameters"]["w"] == ["inf", "1/2"]
    assert replay(claim, witness).reproduces


@pytest.mark.parametrize(
    ("parameters", "message"),
    [({"B": "0"}, "the hypothesis"), ({"S": [1]}, "the hypothesis"), ({"M": "-9"}, "the conclusion holds")],
)
def test_an_altered_witness_stops_reproducing(claim, witness, parameters, message):
    result = replay(claim, with_parameters(witness, parameters))
    assert not result.reproduces
    assert result.message.startswith(message)


@pytest.mark.parametrize("values", [[0, 1, 1, "1/2"], [0, 1, 1, 2], ["1/4", 1, 1, 1]])
def test_an_invalid_instance_refutes_nothing(claim, witness, values):
    instance = {"costs": [0, 0], "reward": {"type": "table", "values": values}}
    assert not replay(claim, {**witness, "instance": instance}).reproduces


def test_a_named_objective_cannot_be_infinite_where_a_real_one_is_needed(stating):
    claim = stating(psi(S) > -INFINITY)
    useless = Instance(Additive([0]), [1])
    data = from_example(claim, "statement", Example(useless, {S: [1], psi: "profit"})).to_data()
    assert not replay(claim, data).reproduces


@pytest.mark.parametrize(
    "parameters",
    [
        {"S": [0]},
        {"S": [3]},
        {"S": "12"},
        {"S": [True]},
        {"i": "2"},
        {"i": None},
        {"M": "5/2"},
        {"B": "inf"},
        {"B": "1/0"},
        {"B": [1]},
        {"B": True},
        {"w": ["-inf", 0]},
        {"w": 1},
        {"φ": "happiness"},
        {"φ": 7},
        {"ψ": {"table": [0, 1]}},
        {"ψ": {"table": [0, 0, 0, "-inf"]}},
        {"stranger": 1},
    ],
    ids=str,
)
def test_a_malformed_value_is_refused(claim, witness, parameters):
    with pytest.raises(InputError):
        replay(claim, with_parameters(witness, parameters))


@pytest.mark.parametrize(
    "fields",
    [
        {"format": 2},
        {"shows": 1},
        {"shows": "step:ours:1"},
        {"parameters": []},
        {"parameters": {}},
        {"instance": {}},
        {"instance": [1]},
        {"instance": {"costs": [0]}},
        {"choices": [9]},
        {"choices": "1"},
    ],
    ids=str,
)
def test_a_malformed_field_is_refused(claim, witness, fields):
    with pytest.raises(InputError):
        replay(claim, {**witness, **fields})
