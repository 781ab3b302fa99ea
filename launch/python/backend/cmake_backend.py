"""A build backend (PEP 517) that needs only CMake and the standard library, so that pip works without a package index.

Its settings are `build-dir`, which may be a build that exists, and `cmake-args`.
"""

import base64
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

Settings = dict[str, str] | None

# A frontend runs the hooks at the top of the source tree.
PROJECT = tomllib.loads(Path("pyproject.toml").read_text())["project"]
VERSION = re.findall(r"project\(hppsolve VERSION (\S+)", Path("CMakeLists.txt").read_text())[0]
RELEASE = f"{PROJECT['name']}-{VERSION}"
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())  # it holds a program, and no extension module
SOURCES = ["CMakeLists.txt", "README.md", "pyproject.toml", "bench", "common", "docs", "launch", "master", "tests",
           "worker"]


def metadata() -> str:
    fields = [("Metadata-Version", "2.1"), ("Name", PROJECT["name"]), ("Version", VERSION),
              ("Summary", PROJECT["description"]), ("Requires-Python", PROJECT["requires-python"]),
              *(("Requires-Dist", dependency) for dependency in PROJECT["dependencies"])]
    return "".join(f"{key}: {value}\n" for key, value in fields)


def cmake(*words: str | Path) -> None:
    if not shutil.which("cmake") or subprocess.run(["cmake", *words], check=False).returncode != 0:
        raise SystemExit("CMake is missing or failed. The lines `build` of launch/packages.txt name what it needs.")


def install_package(prefix: Path, settings: dict[str, str]) -> None:
    build = Path(settings.get("build-dir", "build-wheel"))
    first_time = [] if (build / "CMakeCache.txt").exists() else ["-DHPPSOLVE_TESTS=OFF"]
    cmake("-S", ".", "-B", build, *first_time, *shlex.split(settings.get("cmake-args", "")))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    cmake("--build", build, "--target", "hppsolve", "--parallel", jobs)
    cmake("--install", build, "--component", "python", "--strip", "--prefix", prefix)


def record_line(file: Path, top: Path) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(file.read_bytes()).digest()).rstrip(b"=").decode()
    return f"{file.relative_to(top)},sha256={digest},{file.stat().st_size}\n"


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    info = Path(metadata_directory, f"{RELEASE}.dist-info")
    info.mkdir(exist_ok=True)
    (info / "METADATA").write_text(metadata())
    (info / "WHEEL").write_text(f"Wheel-Version: 1.0\nGenerator: hppsolve\nRoot-Is-Purelib: false\nTag: {TAG}\n")
    scripts = "".join(f"{name} = {function}\n" for name, function in PROJECT["scripts"].items())
    (info / "entry_points.txt").write_text("[console_scripts]\n" + scripts)
    return info.name


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    name = f"{RELEASE}-{TAG}.whl"
    with tempfile.TemporaryDirectory() as folder:
        top = Path(folder)
        install_package(top, config_settings or {})
        record = f"{prepare_metadata_for_build_wheel(folder)}/RECORD"
        files = sorted(path for path in top.rglob("*") if path.is_file())
        with zipfile.ZipFile(Path(wheel_directory, name), "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as wheel:
            for file in files:
                wheel.write(file, file.relative_to(top))
            wheel.writestr(record, "".join(record_line(file, top) for file in files) + f"{record},,\n")
    return name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    name = f"{RELEASE}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive, tempfile.TemporaryDirectory() as folder:
        Path(folder, "PKG-INFO").write_text(metadata())
        for path in [Path(folder, "PKG-INFO"), *map(Path, SOURCES)]:
            archive.add(path, f"{RELEASE}/{path.name}", filter=lambda one: None if "__pycache__" in one.name else one)
    return name
