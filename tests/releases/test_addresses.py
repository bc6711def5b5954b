"""Every address of a release still answers, and its calculators still take the same parameters."""

import re
import uuid
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from django.urls import Resolver404, resolve

HERE = Path(__file__).parent
PARAMETER = re.compile(r"<(\w+):\w+>")


def lines_of(name):
    return sorted({line for path in HERE.glob(f"*/{name}") for line in path.read_text(encoding="utf-8").split()})


def is_routed(pattern):
    address = PARAMETER.sub(lambda found: str(uuid.uuid4()) if found[1] == "uuid" else "x", pattern)
    try:
        route = resolve(address).route
    except Resolver404:
        return False
    # The API has a route that catches every unknown address.
    return ("<path:" in route) == ("<path:" in pattern)


def test_every_address_still_has_a_route():
    patterns = lines_of("addresses.txt")
    assert patterns
    assert [pattern for pattern in patterns if not is_routed(pattern)] == []
    assert not is_routed("/api/v1/no-such-call/")


@pytest.mark.parametrize("address", lines_of("calculators.txt"), ids=lambda address: address.split("/")[2])
def test_a_link_to_a_calculator_still_fills_its_form(client, address):
    page = client.get(address)
    assert page.status_code == 200
    assert page.context["form"].is_valid()
    assert parse_qs(urlsplit(address).query, keep_blank_values=True).keys() <= page.context["form"].fields.keys()
