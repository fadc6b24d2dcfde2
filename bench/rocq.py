#!/usr/bin/env python3
"""Solves .nl files, exports each certificate to Rocq, and times coqc on it.

Appends a tab-separated row for each instance to the table, and skips those that it has already, so a run can be stopped
and resumed. The instances that the reference's peers solve quickest come first. An instance is `accepted` if coqc
accepts a bound within 1e-4 of the reference value, or infeasibility, in the given time and memory.
"""
import argparse
import collections
import csv
import os
import pathlib
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time

from solve import timed, verdict

COLUMNS = "name result point solve export megabytes coqc memory note".split()
LIBRARY = re.compile(r"(Uint63|PrimInt63|ClassicalDedekindReals|Classical_Prop|FunctionalExtensionality)\.")
FACTS = {"name", "variables", "integers", "constraints", "sense", "known", "value"}


def ease(reference):
    """The least seconds in any of the peers' columns, and then the size."""
    seconds = [float(text) for column, text in reference.items() if column not in FACTS and re.fullmatch(r"[\d.]+", text)]
    return min(seconds, default=float("inf")), int(reference.get("variables", 0))


def run(command, limit):
    """The exit code, the seconds, the peak memory in MB, and the output. The code is negative past the limit."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.monotonic()
        process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=subprocess.STDOUT)
        timer = threading.Timer(limit, os.kill, (process.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        output.seek(0)
        return os.waitstatus_to_exitcode(status), round(time.monotonic() - start, 1), usage.ru_maxrss // 1024, output.read()


def last_line(text):
    return "".join(text.strip().splitlines()[-1:])[-200:]


def measure(model, options, reference):
    with tempfile.TemporaryDirectory() as folder:
        certificate, theorems = pathlib.Path(folder) / "certificate", pathlib.Path(folder) / "theorems.v"
        seconds, _, solved = timed([options.launcher, "solve", model, "--quiet", "--prove", "--threads", 1,
                                    "--time-limit", options.limit, "--certificate", certificate])
        row = {"name": model.stem, "solve": seconds}
        reached = verdict(solved["proved"], reference) if solved.get("proved") else "open"
        if reached in ("open", "wrong"):
            return row | {"result": reached}
        code, row["export"], _, output = run([options.launcher, "check", model, certificate, "--rocq", theorems], options.seconds)
        if not theorems.exists():
            return row | {"result": "not-exported", "note": "out of time" if code < 0 else last_line(output)}
        row["megabytes"] = round(theorems.stat().st_size / 1e6, 2)
        row["point"] = "yes" if "\nTheorem point_is_feasible" in theorems.read_text() else "no"
        # The limit on addresses only keeps the machine safe. What counts is the resident memory.
        guard = ["prlimit", f"--as={3 * options.memory * 2**20}"]
        code, row["coqc"], row["memory"], output = run([*guard, "coqc", "-noglob", theorems], options.seconds)
    if code < 0 or row["memory"] > options.memory or re.search("Out of memory|Stack overflow", output):
        return row | {"result": "too-large", "note": last_line(output) if code else ""}
    axioms = [line for line in output.partition("Axioms:\n")[2].splitlines() if not line.startswith((" ", "Axioms:"))]
    if code or not axioms or not all(map(LIBRARY.match, axioms)):
        return row | {"result": "rejected", "note": last_line(output)}
    return row | {"result": "accepted"}


def read(table):
    return list(csv.DictReader(table.read_text().splitlines(), delimiter="\t")) if table.exists() else []


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path)
    parser.add_argument("table", type=pathlib.Path)
    parser.add_argument("--reference", type=pathlib.Path, required=True)
    parser.add_argument("--only", type=pathlib.Path, help="a file with the names of the instances to run")
    parser.add_argument("--part", default="1/1", metavar="K/N", help="run every N-th instance, from the K-th; parts may share a table")
    parser.add_argument("--enough", type=int, help="stop once the table has so many accepted instances")
    parser.add_argument("--limit", type=float, default=10, help="seconds to solve")
    parser.add_argument("--seconds", type=float, default=300, help="seconds to export, and again for coqc")
    parser.add_argument("--memory", type=int, default=4000, help="megabytes for coqc")
    parser.add_argument("--launcher", default=pathlib.Path(__file__).resolve().parent.parent / "gaugecut")
    options = parser.parse_args()
    references = {row["name"]: row for row in read(options.reference)}
    names = options.only.read_text().split() if options.only else [path.stem for path in options.folder.glob("*.nl")]
    part, parts = map(int, options.part.split("/"))
    subprocess.run([options.launcher, "--version"], stdout=subprocess.DEVNULL, check=True)
    with options.table.open("a") as table:
        writer = csv.DictWriter(table, COLUMNS, delimiter="\t", lineterminator="\n")
        if table.tell() == 0:
            writer.writeheader()
            table.flush()
        for name in sorted(names, key=lambda name: (ease(references[name]), name))[part - 1::parts]:
            done = {row["name"]: row["result"] for row in read(options.table)}
            if options.enough and list(done.values()).count("accepted") >= options.enough:
                break
            if name not in done:
                writer.writerow(measure(options.folder / f"{name}.nl", options, references[name]))
                table.flush()
    counts = collections.Counter(row["result"] for row in read(options.table))
    print(", ".join(f"{count} {result}" for result, count in counts.most_common()))
    sys.exit(bool(counts["wrong"] or counts["rejected"]))


if __name__ == "__main__":
    main()
