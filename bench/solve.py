#!/usr/bin/env python3
"""Times `gaugecut solve` on a folder of .nl files, whole process, and compares with reference values.

Prints a tab-separated row for each instance on standard output, and totals on standard error.
The reference is a table with the columns name, sense, known and value, as MINLPLib's values give them.
"""
import argparse
import concurrent.futures
import csv
import json
import os
import pathlib
import shlex
import subprocess
import sys
import tempfile
import time

COLUMNS = ("name result status objective bound seconds check iterations cuts "
           "valid supporting subgradient centred megabytes peer").split()


def verdict(answer, reference, seconds, limit):
    """'solved', 'unsolved' or 'wrong'. A bound beyond the reference value is wrong even at a limit."""
    status = answer["status"]
    if reference and reference["known"] in ("optimal", "best"):
        sign = 1 if reference["sense"] == "min" else -1
        value = float(reference["value"])
        slack = 1e-4 * abs(value) + 1e-5
        found = answer["objective"] and sign * (float(answer["objective"]) - value)
        if sign * (float(answer["bound"]) - value) > slack or status in ("infeasible", "unbounded"):
            return "wrong"
        if found and (status == "optimal" and found > 2 * slack or reference["known"] == "optimal" and found < -slack):
            return "wrong"
    if reference and reference["known"] == "infeasible" and answer["objective"]:
        return "wrong"
    proved = all(cut["valid"] == "proved" for cut in answer["cuts"])
    return "solved" if status in ("optimal", "infeasible") and proved and seconds <= limit else "unsolved"


def peer_seconds(model, options, reference):
    """The peer's seconds, or 'unsolved' or 'wrong', by the same rule as ours."""
    output = subprocess.run([*shlex.split(options.peer), model], capture_output=True, text=True).stdout
    _, status, objective, bound, seconds = output.rstrip("\n").split("\t")
    if status not in ("optimal", "infeasible"):
        return "unsolved"
    answer = {"status": status, "objective": objective if status == "optimal" else None, "bound": objective or bound, "cuts": []}
    result = verdict(answer, reference, float(seconds), options.limit)
    return seconds if result == "solved" else result


def measure(model, options, references):
    command = [options.launcher, "solve", model, "--json", "--quiet", "--threads", "1",
               "--method", options.method, "--time-limit", str(options.limit)]
    with tempfile.TemporaryFile() as output:
        start = time.monotonic()
        process = subprocess.Popen(["timeout", "-s", "KILL", "--foreground", str(options.limit + 15), *command], stdout=output)
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.monotonic() - start
        output.seek(0)
        text = output.read()
    row = {"name": model.stem, "seconds": round(seconds, 2), "megabytes": usage.ru_maxrss // 1024}
    if options.peer:
        row["peer"] = peer_seconds(model, options, references.get(model.stem))
    try:
        answer = json.loads(text)
    except ValueError:
        return row | {"result": "crash"}
    cuts = answer["cuts"]
    return row | {
        "result": verdict(answer, references.get(model.stem), seconds, options.limit),
        "status": answer["status"], "objective": answer["objective"], "bound": answer["bound"],
        "check": answer["seconds"]["check"], "iterations": answer["iterations"], "cuts": len(cuts),
        "valid": sum(cut["valid"] == "proved" for cut in cuts),
        "supporting": sum(cut["supporting"] == "proved" for cut in cuts),
        "subgradient": sum(cut["gaugeSubgradient"] == "proved" for cut in cuts),
        "centred": sum(cut["gaugeSubgradient"] is not None for cut in cuts),
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path)
    parser.add_argument("--reference", type=pathlib.Path)
    parser.add_argument("--only", type=pathlib.Path, help="a file with the names of the instances to run")
    parser.add_argument("--method", default="esh")
    parser.add_argument("--limit", type=float, default=10)
    parser.add_argument("--peer", help="a command to run on each file right after gaugecut; it prints "
                        "the name, status, objective, bound and seconds, separated by tabs")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--launcher", default=pathlib.Path(__file__).resolve().parent.parent / "gaugecut")
    options = parser.parse_args()
    table = options.reference.read_text().splitlines() if options.reference else []
    references = {row["name"]: row for row in csv.DictReader(table, delimiter="\t")}
    wanted = options.only.read_text().split() if options.only else None
    models = [path for path in sorted(options.folder.glob("*.nl")) if wanted is None or path.stem in wanted]
    subprocess.run([options.launcher, "--version"], stdout=subprocess.DEVNULL, check=True)
    writer = csv.DictWriter(sys.stdout, COLUMNS, delimiter="\t", lineterminator="\n")
    writer.writeheader()
    rows = []
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        for row in pool.map(lambda model: measure(model, options, references), models):
            rows.append(row)
            writer.writerow(row)
            sys.stdout.flush()
    solved = [row for row in rows if row["result"] == "solved"]

    def total(column, among):
        return round(sum(row.get(column, 0) for row in among), 1)

    bad = sum(row["result"] in ("wrong", "crash") for row in rows)
    print(f"{len(solved)} of {len(rows)} solved, {bad} wrong or crashed; "
          f"the solved took {total('seconds', solved)} s, {total('check', solved)} s of it checking\n"
          f"{total('cuts', rows)} cuts: {total('valid', rows)} valid, {total('supporting', rows)} supporting, "
          f"{total('subgradient', rows)} gauge subgradients", file=sys.stderr)
    if options.peer:
        print(f"the peer solved {sum(row['peer'][0].isdigit() for row in rows)}", file=sys.stderr)
    sys.exit(bad > 0)


if __name__ == "__main__":
    main()
