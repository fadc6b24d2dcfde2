#!/usr/bin/env python3
"""Judges the cuts in SCIP's root LP with `gaugecut check --integer`, and then the same cuts made wrong.

A cut counts if it is in the model's own variables and is none of its constraints. To make it wrong, its right-hand
side is moved a little past a proved integer point, the one of gaugecut's solves that is nearest to it. Results
are kept in OUT, so a run can be resumed. It prints a Markdown table, and fails if a wrong cut is not refuted or unknown.
"""
import argparse
import collections
import json
import math
import pathlib
import subprocess
import sys
import time
from fractions import Fraction

VERDICTS = ("proved", "within-tolerance", "refuted", "unknown")


def gaugecut(options, *arguments):
    return json.loads(subprocess.run([options.launcher, *map(str, arguments), "--json"], stdout=subprocess.PIPE).stdout)


def write_root(options, model, lp):
    """SCIP writes its LP only while the model is unsolved. So it stops after fewer and fewer rounds of cuts."""
    for rounds in (-1, 5, 2, 1):
        commands = ("set heuristics emphasis off set presolving emphasis off set limits nodes 1 set limits time 60 "
                    "set misc allowstrongdualreds FALSE set misc allowweakdualreds FALSE set misc usesymmetry 0 "
                    f"set branching mostinf priority 1000000 set separating maxroundsroot {rounds} "
                    f"read {model.resolve()} optimize write mip {lp.name} FALSE TRUE FALSE quit")
        subprocess.run([options.scip, "-c", commands], cwd=lp.parent, capture_output=True)
        if lp.exists():
            return


def tightened(cut, points):
    a = {name: Fraction(value) for name, value in cut["coefficients"].items()}
    reached = max(sum(value * Fraction(point[name]) for name, value in a.items()) for point in points)
    size = max(abs(reached), math.hypot(*map(float, a.values())))
    return " ".join(f"{'-' if value.startswith('-') else '+'} {value.lstrip('-')} {name}"
                    for name, value in cut["coefficients"].items()) + f" <= {reached - Fraction(f'{1e-5 * size:.2g}')}"


def measure(options, name):
    record, model, lp = options.out / f"{name}.json", options.folder / f"{name}.nl", options.out / f"{name}.lp"
    if record.exists():
        return json.loads(record.read_text())
    write_root(options, model, lp)
    row = {"name": name, "foreign": 0, "cuts": {}, "integer": 0, "wrong": {}, "seconds": 0}
    if lp.exists():
        own = set(model.with_suffix(".row").read_text().split())
        start = time.monotonic()
        rows = gaugecut(options, "check", model, lp, "--integer", "--threads", 1)["cuts"]
        row["seconds"] = round(time.monotonic() - start, 1)
        rows = [cut for cut in rows if cut["name"].split(":")[0] not in own]
        cuts = [cut for cut in rows if not cut.get("reason", "").startswith("the model has no variable")]
        row |= {"foreign": len(rows) - len(cuts), "cuts": collections.Counter(cut["valid"] for cut in cuts),
                "integer": sum(cut["set"] == "(integer points)" for cut in cuts)}
        if cuts:
            points = [gaugecut(options, "solve", model, "--quiet")["proved"]["point"]]
            wrong = options.out / f"{name}.cuts"
            # A cut that is far too deep is refuted by the integer point that is furthest beyond it.
            wrong.write_text("".join(f"w{k}: {tightened(cut, points)}\n" for k, cut in enumerate(cuts)))
            found = gaugecut(options, "check", model, wrong, "--integer", "--threads", 1)["cuts"]
            points += [cut["witness"] for cut in found if len(cut.get("witness", {})) == len(points[0])]
            wrong.write_text("".join(f"w{k}: {tightened(cut, points)}\n" for k, cut in enumerate(cuts)))
            found += gaugecut(options, "check", model, wrong, "--integer", "--threads", 1)["cuts"]
            row["wrong"] = collections.Counter(cut["valid"] for cut in found)
    record.write_text(json.dumps(row))
    return row


def line(name, rows):
    cuts, wrong = (sum((collections.Counter(row[key]) for row in rows), collections.Counter()) for key in ("cuts", "wrong"))
    print(f"| {name} | {cuts.total()} | {sum(row['foreign'] for row in rows)} | {sum(row['integer'] for row in rows)} |",
          " | ".join(str(cuts[verdict]) for verdict in VERDICTS),
          f"| {sum(row['seconds'] for row in rows):.0f} | {wrong['refuted']} of {wrong.total()} |", flush=True)
    return wrong["proved"] + wrong["within-tolerance"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=pathlib.Path)
    parser.add_argument("folder", type=pathlib.Path, help="of .nl files, with their .col and .row")
    parser.add_argument("--only", type=pathlib.Path, required=True, help="a file with the names of the instances")
    parser.add_argument("--scip", required=True)
    parser.add_argument("--launcher", default=pathlib.Path(__file__).resolve().parent.parent / "gaugecut")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    print("| Model | Cuts | In SCIP's variables | On integer points |", " | ".join(VERDICTS), "| Seconds | Wrong ones refuted |")
    print("|---" * 10 + "|")
    rows = []
    for name in options.only.read_text().split():
        rows.append(measure(options, name))
        line(name, rows[-1:])
    sys.exit(line("all", rows) > 0)


if __name__ == "__main__":
    main()
