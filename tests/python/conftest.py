from pathlib import Path

import pytest

import hppsolve
from support import BUILD


@pytest.fixture(scope="session")
def reserve(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return hppsolve.init(tmp_path_factory.mktemp("reserve"))


@pytest.fixture(scope="session")
def portfolio(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return hppsolve.init(tmp_path_factory.mktemp("portfolio"), "portfolio")


@pytest.fixture
def fake_program(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("hppsolve.process.PROGRAM", BUILD / "hppsolve_fake")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
