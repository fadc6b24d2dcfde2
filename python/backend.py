"""Builds the package for pip (PEP 517). It needs nothing but Python, so an installation needs no network."""
from __future__ import annotations

import base64
import hashlib
import io
import pathlib
import re
import tarfile
import zipfile

ROOT = pathlib.Path(__file__).resolve().parent.parent
SOURCES = ROOT / "python" / "src"
PROJECT = dict(re.findall(r'^([\w-]+) = "(.*)"$', (ROOT / "pyproject.toml").read_text(encoding="utf-8"), re.M))
NAME = f"{PROJECT['name']}-{PROJECT['version']}"
METADATA = (f"Metadata-Version: 2.1\nName: {PROJECT['name']}\nVersion: {PROJECT['version']}\n"
            f"Summary: {PROJECT['description']}\nRequires-Python: {PROJECT['requires-python']}\n").encode()


def _files() -> list[pathlib.Path]:
    return sorted(path for path in SOURCES.glob("gaugecut/*") if path.suffix in (".py", ".typed"))


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    contents = {path.relative_to(SOURCES).as_posix(): path.read_bytes() for path in _files()}
    contents[f"{NAME}.dist-info/METADATA"] = METADATA
    contents[f"{NAME}.dist-info/WHEEL"] = b"Wheel-Version: 1.0\nGenerator: gaugecut\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    record = "".join(
        f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b'=').decode()},{len(data)}\n"
        for name, data in contents.items())
    contents[f"{NAME}.dist-info/RECORD"] = f"{record}{NAME}.dist-info/RECORD,,\n".encode()
    wheel = f"{NAME}-py3-none-any.whl"
    with zipfile.ZipFile(pathlib.Path(wheel_directory, wheel), "w") as archive:
        for name, data in contents.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(pathlib.Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for path in [ROOT / "pyproject.toml", ROOT / "python" / "backend.py", *_files()]:
            archive.add(path, f"{NAME}/{path.relative_to(ROOT).as_posix()}")
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA))
    return f"{NAME}.tar.gz"
