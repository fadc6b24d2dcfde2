"""Finds and runs the gaugecut command."""
from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
from typing import Any, Mapping, Sequence

GET_JAVA = ("gaugecut needs Java 17 or later. Install it, as with 'apt install default-jre-headless', "
            "'brew install openjdk' or 'conda install openjdk', and put 'java' on the PATH or set JAVA_HOME.")
GET_COMMAND = ("Put the launcher on the PATH, or set GAUGECUT to its path: that is './gaugecut' in a checkout, which "
               "needs a JDK and Maven, or 'bin/gaugecut' in the archive that 'mvn package' makes.")
NO_JAVA = re.compile("Java 17 or later|UnsupportedClassVersionError|Unable to locate a Java Runtime|"
                     "Could not create the Java Virtual Machine|JAVA_HOME")


class GaugecutError(Exception):
    """The command refused its input, or failed. The message gives the cause."""


class SetupError(GaugecutError):
    """The command or Java is missing. The message says what to do."""


def _has_java() -> bool:
    home = os.environ.get("JAVA_HOME")
    return shutil.which("java", path=os.path.join(home, "bin") if home else None) is not None


def _launcher() -> str:
    wanted = os.environ.get("GAUGECUT") or "gaugecut"
    found = shutil.which(wanted)
    if found is None:
        raise SetupError(f"The command {wanted!r} was not found. {GET_COMMAND}" + ("" if _has_java() else f" Also, {GET_JAVA}"))
    return found


def run(command: str, files: Sequence[os.PathLike[str]], options: Mapping[str, Any]) -> dict[str, Any]:
    """The command's JSON. An option that is None or False is left out."""
    words = [f"--{name}" if value is True else f"--{name}={value}"
             for name, value in options.items() if value is not None and value is not False]
    launcher = _launcher()
    try:
        done = subprocess.run([launcher, command, "--json", *words, *map(os.fspath, files)], stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", errors="replace")
    except OSError as error:
        raise GaugecutError(f"{launcher} could not be started: {error}") from error
    complaint = done.stderr.strip()
    if done.returncode in (0, 1, 3) and done.stdout.startswith("{") and "internal error" not in complaint:
        answer: dict[str, Any] = json.loads(done.stdout)
        return answer
    if NO_JAVA.search(complaint) or not _has_java():
        raise SetupError(f"{GET_JAVA} The command said: {complaint}")
    raise GaugecutError(complaint.removeprefix("gaugecut: ") or f"{launcher} ended with the code {done.returncode}")
