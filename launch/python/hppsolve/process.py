"""Starts the program, alone or on MPI ranks, and sees to it that no process outlives the call."""

import contextlib
import ctypes
import json
import operator
import os
import shlex
import signal
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO

from .errors import Error, InputError

PROGRAM = Path(__file__).parent / "bin" / "hppsolve"
BUILD: dict[str, str] = json.loads((Path(__file__).parent / "build.json").read_text())

GRACE_S = 5  # for the launcher to end its ranks and remove its shared memory
PR_SET_PDEATHSIG = 1

# Open MPI refuses root and more ranks than cores, looks for ssh even on one machine, binds every job to the same first
# cores, and buries an error under its own. The user's own variables win.
OPEN_MPI_SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_plm_rsh_agent": "ssh : rsh : false",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_orte_execute_quiet": "1",
}


def launcher(ranks: int) -> list[str]:
    if not hasattr(ranks, "__index__") or ranks < 1:
        raise InputError(f"ranks: should be a whole number of at least 1, not {ranks!r}")
    if ranks == 1:
        return []
    words = shlex.split(os.environ.get("HPPSOLVE_LAUNCHER", "")) or [BUILD["mpiexec"]]
    return [*words, "-n", str(operator.index(ranks))]


def members_of(session: int) -> Iterator[int]:
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if os.getsid(int(name)) == session:
                yield int(name)


def end(process: "subprocess.Popen[bytes]") -> None:
    """Each rank has a process group of its own, so only the session holds them all."""
    try:
        process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(GRACE_S)
    finally:
        for member in members_of(process.pid):
            with contextlib.suppress(ProcessLookupError):
                os.kill(member, signal.SIGKILL)
        process.wait()


@contextlib.contextmanager
def started(words: Sequence[str], ranks: int, stdin: IO[bytes],
            stdout: IO[bytes]) -> Iterator["subprocess.Popen[bytes]"]:
    """Its standard error is a pipe. It is sent SIGTERM if the interpreter dies, as when a kernel is restarted."""
    command = [*launcher(ranks), str(PROGRAM), *words]
    prctl = ctypes.CDLL(None).prctl
    try:
        process = subprocess.Popen(
            command, stdin=stdin, stdout=stdout, stderr=subprocess.PIPE, start_new_session=True,
            env={**OPEN_MPI_SETTINGS, **os.environ, "HPPSOLVE_PROGRESS": "lines"},
            preexec_fn=lambda: prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGTERM)))
    except OSError as error:
        raise Error(f"cannot start {command[0]}: {error.strerror}") from error
    with process:
        try:
            yield process
        finally:
            end(process)
