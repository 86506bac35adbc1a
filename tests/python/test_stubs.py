"""The type stubs name what the module has, and nothing else."""

import ast
from pathlib import Path

import greville


def public_names(body: list[ast.stmt]) -> set[str]:
    return {node.name for node in body if isinstance(node, (ast.ClassDef, ast.FunctionDef)) and node.name[0] != "_"}


def test_the_stubs_are_shipped_and_complete() -> None:
    folder = Path(greville.__file__).parent
    assert (folder / "py.typed").exists()
    stubs = ast.parse((folder / "_core.pyi").read_text())
    assert public_names(stubs.body) == set(greville.__all__) - {"__version__"}
    for node in stubs.body:
        if isinstance(node, ast.ClassDef):
            assert public_names(node.body) == {name for name in vars(getattr(greville, node.name)) if name[0] != "_"}
