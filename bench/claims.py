#!/usr/bin/env python3
"""Runs SCIP, Ipopt and Bonmin on .nl files, and `gaugecut verify` on each file that they write, unedited.

Every result is kept in OUT, and work that is there is not done again. So a run can be stopped and resumed, or
divided with --part. It ends by printing, as Markdown, the table of all that OUT holds and each refuted claim.
"""
import argparse
import collections
import concurrent.futures
import json
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
ARGUMENTS = {
    "scip": lambda limit: ["-c", f"set limits time {limit} set limits gap 0.0001 read m.nl optimize write solution m.sol quit"],
    "ipopt": lambda limit: ["m", "-AMPL", f"max_wall_time={limit}"],
    "bonmin": lambda limit: ["m", "-AMPL", "bonmin.algorithm=B-OA", f"bonmin.time_limit={limit}",
                             "bonmin.allowable_fraction_gap=0.0001"],
}
CLAIMS = ("optimal", "infeasible", "unbounded")


def solve(solver, binary, model, limit, solution):
    """Leaves the solver's file at `solution`, if it writes one."""
    with tempfile.TemporaryDirectory() as folder:
        for ending in (".nl", ".col", ".row"):
            if model.with_suffix(ending).exists():
                shutil.copy(model.with_suffix(ending), pathlib.Path(folder, "m" + ending))
        try:
            subprocess.run([binary, *ARGUMENTS[solver](limit)], cwd=folder, env=os.environ | ONE_THREAD,
                           capture_output=True, timeout=1.5 * limit + 5)
        except subprocess.TimeoutExpired:
            return
        if pathlib.Path(folder, "m.sol").exists():
            shutil.copy(pathlib.Path(folder, "m.sol"), solution)


def verify(launcher, *arguments):
    start = time.monotonic()
    run = subprocess.run([launcher, "verify", *arguments, "--json"], capture_output=True, text=True)
    return {"seconds": round(time.monotonic() - start, 2), "exit": run.returncode, "error": run.stderr.strip(),
            "answer": json.loads(run.stdout or "{}")}


def audit(solver, binary, model, options):
    record = options.out / "results" / f"{model.stem}.{solver}.json"
    solution = options.out / f"{model.stem}.{solver}.sol"
    if record.exists():
        return
    if not solution.exists():
        solve(solver, binary, model, options.solver_limit, solution)
    row = {"model": model.stem, "solver": solver, "written": solution.exists(), "limit": options.limit}
    if solution.exists():
        # A search is needed only for a claim that no violation refutes.
        row |= verify(options.launcher, model, solution, "--only-feasibility")
        claim = row["answer"].get("claim")
        if claim in CLAIMS and (claim != "optimal" or row["answer"].get("feasible") != "refuted"):
            # The start of Java and the last steps of a proof come on top of the search.
            row |= verify(options.launcher, model, solution, "--time-limit", str(max(1, options.limit - 3)))
    draft = record.with_suffix(".part")
    draft.write_text(json.dumps(row))
    draft.replace(record)
    print(model.stem, solver, outcome(row), row.get("seconds", ""), file=sys.stderr, flush=True)


def outcome(row):
    if not row["written"]:
        return "no file"
    if not row["answer"]:
        return "unread"
    if row["answer"]["claim"] not in CLAIMS:
        return "no claim"
    if row["exit"] == 3 or row["seconds"] > row["limit"]:
        return "undecided"
    if row["exit"] == 0:
        return "proved"
    fractional = any(one["kind"] == "integrality" and float(one["amount"]) > 1e-6 for one in row["answer"].get("violations", []))
    return "fractional" if row["solver"] == "ipopt" and fractional else "refuted"


def evidence(answer):
    if answer.get("ground", "violation") == "violation":
        worst = answer["violations"][0]
        return f"`{worst['name']}` ({worst['kind']}) is violated by {worst['amount']}"
    enclosure = f"the optimum is in [{float(answer['proved']['lower']):.10g}, {float(answer['proved']['upper']):.10g}]"
    return ("a proved point; " if answer["witness"] else "") + enclosure


def report(out):
    rows = [json.loads(path.read_text()) for path in sorted((out / "results").glob("*.json"))]
    columns = ["no file", "unread", "no claim", "proved", "refuted", "fractional", "undecided"]
    print("| Solver | Runs |", " | ".join(column.capitalize() for column in columns), "| Claims decided |")
    print("|---" * (len(columns) + 3) + "|")
    for solver in [*sorted({row["solver"] for row in rows}), "all"]:
        counts = collections.Counter(outcome(row) for row in rows if solver in ("all", row["solver"]))
        decided = counts["proved"] + counts["refuted"] + counts["fractional"]
        print(f"| {solver} | {counts.total()} |", " | ".join(str(counts[column]) for column in columns),
              f"| {decided / max(1, decided + counts['undecided']):.1%} |")
    print("\n| Model | Solver | Claim | Witness |\n|---|---|---|---|")
    for row in rows:
        if outcome(row) == "refuted":
            answer = row["answer"]
            value = f" at {float(answer['objective'][1]):.10g}" if "objective" in answer else ""
            print(f"| `{row['model']}` | {row['solver']} | {answer['claim']}{value} | {evidence(answer)} |")
            if answer["witness"]:
                (out / "witnesses").mkdir(exist_ok=True)
                (out / "witnesses" / f"{row['model']}.{row['solver']}.sol").write_text(
                    "solution status: unknown\n"
                    + "".join(f"{name} {value}\n" for name, value in answer["witness"].items() if value != "0"))
    return any(outcome(row) == "unread" for row in rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=pathlib.Path)
    parser.add_argument("models", nargs="*", type=pathlib.Path, help=".nl files; with none, it only prints")
    parser.add_argument("--solver", nargs=2, action="append", default=[], metavar=("NAME", "BINARY"),
                        help="scip, ipopt or bonmin, and its program")
    parser.add_argument("--solver-limit", type=float, default=10)
    parser.add_argument("--limit", type=float, default=60, help="the seconds for each verify, whole process")
    parser.add_argument("--part", default="1/1", metavar="K/N", help="takes every N-th model, from the K-th")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--launcher", default=pathlib.Path(__file__).resolve().parent.parent / "gaugecut")
    options = parser.parse_args()
    if any(name not in ARGUMENTS or not shutil.which(binary) for name, binary in options.solver):
        parser.error("--solver takes scip, ipopt or bonmin, and a program that exists")
    if not all(model.is_file() for model in options.models):
        parser.error("there is no file " + next(str(model) for model in options.models if not model.is_file()))
    part, parts = map(int, options.part.split("/"))
    (options.out / "results").mkdir(parents=True, exist_ok=True)
    tasks = [(name, os.path.abspath(shutil.which(binary)), model, options)
             for model in sorted(options.models)[part - 1::parts] for name, binary in options.solver]
    if tasks:
        subprocess.run([options.launcher, "--version"], stdout=subprocess.DEVNULL, check=True)
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        list(pool.map(lambda task: audit(*task), tasks))
    sys.exit(report(options.out))


if __name__ == "__main__":
    main()
