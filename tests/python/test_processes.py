import signal
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from jupyter_client.manager import start_new_kernel

import hppsolve
from support import BUILD, fake_case, finished_days, processes_naming, wait_until

pytestmark = pytest.mark.usefixtures("fake_program")


def script(case: dict[str, Any], out: Path, ranks: int) -> str:
    return (f"import hppsolve; hppsolve.process.PROGRAM = {str(BUILD / 'hppsolve_fake')!r}\n"
            f"hppsolve.backtest({case!r}, {str(out)!r}, ranks={ranks}, fresh=True)")


@pytest.fixture
def kernel() -> Iterator[tuple[Any, Any]]:
    manager, client = start_new_kernel(startup_timeout=120)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def outputs_of(client: Any, request: str) -> Iterator[dict[str, Any]]:
    while True:
        message = client.get_iopub_msg(timeout=120)
        if message["parent_header"].get("msg_id") != request:
            continue
        if message["content"].get("execution_state") == "idle":
            return
        yield message["content"]


def test_a_notebook_shows_a_bar_is_interrupted_and_keeps_its_days(reserve: Path, tmp_path: Path,
                                                                  kernel: tuple[Any, Any]) -> None:
    manager, client = kernel
    out = tmp_path / "out"
    # Rank 0 never ends its day while the gate is there, so the run cannot finish before the interrupt.
    (tmp_path / "gate").touch()
    case = fake_case(reserve.parent, gate=str(tmp_path / "gate"), pause_ms=150)
    outputs = outputs_of(client, client.execute(script(case, out, ranks=4)))
    assert any("\r[##" in output.get("text", "") for output in outputs)
    manager.interrupt_kernel()
    assert [output["ename"] for output in outputs if "ename" in output] == ["KeyboardInterrupt"]
    assert not processes_naming(out)

    kept = hppsolve.load(out)
    assert 0 < len(kept.days) == finished_days(out) < 30 and not kept.summary["complete"]
    shown = [output["data"] for output in outputs_of(client, client.execute(f"hppsolve.load({str(out)!r})"))
             if "data" in output]
    assert "<th>forecast</th>" in shown[0]["text/html"]

    (tmp_path / "gate").unlink()
    assert len(hppsolve.backtest(case, out, ranks=4).days) == finished_days(out) == 30


@pytest.mark.parametrize("ranks", [1, 3])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_the_interpreter(reserve: Path, tmp_path: Path, ranks: int, number: int) -> None:
    out, gate = tmp_path / "out", tmp_path / "gate"
    gate.touch()
    # A shell's background job ignores SIGINT, and so would this child.
    handled = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    code = handled + script(fake_case(reserve.parent, gate=str(gate)), out, ranks)
    with subprocess.Popen([sys.executable, "-c", code]) as python:
        try:
            wait_until((out / "journal").exists)
            assert len(processes_naming(out)) >= ranks
            python.send_signal(number)
            assert python.wait(120) == -number
            wait_until(lambda: not processes_naming(out))
        finally:
            gate.unlink()


@pytest.mark.parametrize("ranks", [1, 2])
def test_an_abort_is_an_exception_and_the_next_call_carries_on(reserve: Path, tmp_path: Path, ranks: int) -> None:
    out = tmp_path / "out"
    case = fake_case(reserve.parent, fault="crash", faulty_days="2024-03-05")
    with pytest.raises(hppsolve.CrashError, match="signal 6"):
        hppsolve.backtest(case, out, ranks=ranks)
    assert not processes_naming(out)
    with pytest.warns(hppsolve.RunWarning, match="forecast 2024-03-05 failed"):
        result = hppsolve.backtest(case, out, ranks=ranks)
    assert len(result.days) == 29 and "days failed: 1" in repr(result)


def test_is_silent_unless_watched_or_asked(reserve: Path, capsys: pytest.CaptureFixture[str],
                                           monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delitem(sys.modules, "ipykernel", raising=False)
    hppsolve.backtest(fake_case(reserve.parent))
    assert capsys.readouterr() == ("", "")
    hppsolve.backtest(fake_case(reserve.parent), progress=True)
    assert "] 0/30 days" in capsys.readouterr().err


def test_a_launcher_can_be_named(reserve: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("HPPSOLVE_LAUNCHER", "./no-launcher --flag")
    with pytest.raises(hppsolve.Error, match="cannot start ./no-launcher: No such file"):
        hppsolve.backtest(fake_case(reserve.parent), ranks=2)
