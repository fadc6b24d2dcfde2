#!/usr/bin/env python3
"""Times `gaugecut solve --prove` and the replay of its certificate on a folder of .nl files, whole process.

Prints a tab-separated row for each instance on standard output, and totals on standard error. The bounds
are those of the replay, which has a 512 MB heap. The reference is the table that solve.py takes.
"""
import argparse
import concurrent.futures
import csv
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import time

COLUMNS = "name result status lower upper leaves produce replay megabytes".split()


def timed(command, java=""):
    start = time.monotonic()
    run = subprocess.run([*map(str, command), "--json"], capture_output=True, text=True, env=os.environ | {"JAVA_OPTS": java})
    return round(time.monotonic() - start, 2), json.loads(run.stdout or "{}")


def verdict(proved, reference):
    """'both' or 'bound' for the sides within 1e-4 of the reference value, 'open', or 'wrong' for a contradiction."""
    sign = 1 if reference["sense"] == "min" else -1
    bound, point = (sign * float(proved[side]) for side in ("lower", "upper")[::sign])
    if reference["known"] == "infeasible":
        return "both" if proved["infeasible"] else "wrong" if "point" in proved else "open"
    if not reference["value"]:
        return "open"
    value = sign * float(reference["value"])
    # The reference values are those of points that are feasible only to a tolerance.
    noise = 1e-6 * max(1, abs(value))
    if bound > value + noise or reference["known"] == "optimal" and point < value - noise:
        return "wrong"
    slack = 1e-4 * max(abs(value), 0.01)
    return "open" if bound < value - slack else "both" if point <= value + slack else "bound"


def measure(model, options, reference):
    with tempfile.TemporaryDirectory() as folder:
        certificate = pathlib.Path(folder) / "certificate"
        produce, solved = timed([options.launcher, "solve", model, "--prove", "--quiet", "--threads", 1,
                                 "--time-limit", options.limit, "--certificate", certificate])
        replay, checked = timed([options.launcher, "check", model, certificate], java="-Xmx512m")
        size = certificate.stat().st_size if certificate.exists() else 0
    row = {"name": model.stem, "status": solved.get("status"), "produce": produce, "replay": replay, "megabytes": round(size / 1e6, 2)}
    proved = checked.get("proved")
    if not checked.get("accepted") or proved != solved.get("proved"):
        return row | {"result": "crash"}
    if not proved:
        return row | {"result": "open"}
    result = verdict(proved, reference)
    late = produce > options.limit and result != "wrong"
    return row | {"result": "open" if late else result} | {field: proved[field] for field in ("lower", "upper", "leaves")}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path)
    parser.add_argument("--reference", type=pathlib.Path, required=True)
    parser.add_argument("--only", type=pathlib.Path, help="a file with the names of the instances to run")
    parser.add_argument("--limit", type=float, default=60)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--launcher", default=pathlib.Path(__file__).resolve().parent.parent / "gaugecut")
    options = parser.parse_args()
    references = {row["name"]: row for row in csv.DictReader(options.reference.read_text().splitlines(), delimiter="\t")}
    names = options.only.read_text().split() if options.only else sorted(path.stem for path in options.folder.glob("*.nl"))
    subprocess.run([options.launcher, "--version"], stdout=subprocess.DEVNULL, check=True)
    print(*COLUMNS, sep="\t")
    rows = []
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        for row in pool.map(lambda name: measure(options.folder / f"{name}.nl", options, references[name]), names):
            rows.append(row)
            print(*(row.get(column, "") for column in COLUMNS), sep="\t", flush=True)
    proved = [row for row in rows if row["result"] in ("bound", "both")]
    bad = sum(row["result"] in ("wrong", "crash") for row in rows)
    produce, replay, size = (sum(row[column] for row in proved) for column in ("produce", "replay", "megabytes"))
    print(f"{len(proved)} of {len(rows)} bounds proved, {sum(row['result'] == 'both' for row in rows)} with both sides, "
          f"{bad} wrong or crashed; those took {produce:.0f} s to produce and {replay:.0f} s to replay, and fill {size:.0f} MB", file=sys.stderr)
    sys.exit(bad > 0)


if __name__ == "__main__":
    main()
