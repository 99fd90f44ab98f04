import re
from pathlib import Path

import edgecolor as ec


def test_the_api_reference_has_each_public_name_once():
    page = (Path(__file__).parent.parent / "docs" / "api.md").read_text("utf-8")
    assert sorted(re.findall(r"^::: edgecolor\.(\w+)$", page, re.MULTILINE)) == sorted(ec.__all__)
