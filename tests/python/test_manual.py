"""The manual's Python, as it is typed there."""

import re
from pathlib import Path

import pytest
from shapes import is_closed

ROOT = Path(__file__).parent.parent.parent


@pytest.mark.skipif(not (ROOT / "docs").is_dir(), reason="the tests are outside the checkout")
@pytest.mark.parametrize("page", ["docs/tutorial.md", "docs/python.md"])
def test_the_examples_run(page: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT)
    code = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), flags=re.S))
    exec(code + "\nassert is_closed(mesh)", {"is_closed": is_closed})
