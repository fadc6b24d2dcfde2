#!/usr/bin/env python3
"""Times whole solves of continuous programs: generated ones at two sizes, or .nl files beside a peer."""
import argparse
import json
import math
import os
import pathlib
import random
import shlex
import statistics
import subprocess
import tempfile
import time
from fractions import Fraction

ROOT = pathlib.Path(__file__).resolve().parent.parent


def logistic(samples):
    """A fit in 100 free weights, with no penalty."""
    rng = random.Random(1)
    truth = [rng.gauss(0, 0.2) for _ in range(100)]
    losses = []
    for _ in range(samples):
        row = [round(rng.gauss(0, 1), 4) for _ in truth]
        label = 1 if rng.random() < 1 / (1 + math.exp(-sum(a * w for a, w in zip(row, truth)))) else -1
        losses.append("log(1 + exp(" + "".join(f"{-label * a:+}*w{k}" for k, a in enumerate(row)) + "))")
    return "".join(f"var w{k};\n" for k in range(100)) + "minimize loss:\n" + "\n+ ".join(losses) + ";\n"


def sparse_qp(size):
    """Each variable is coupled to three of the next 30. Half are free, and a quarter as many rows are equalities."""
    rng = random.Random(1)

    def near(k, count):
        return rng.sample(range(k + 1, min(size, k + 31)), min(count, size - k - 1))

    def number():
        return round(rng.uniform(0.1, 1), 4) * rng.choice((-1, 1))

    # The matrix is B'B plus a small diagonal, multiplied out. It is not diagonally dominant.
    matrix = {(k, k): Fraction(1, 100) for k in range(size)}
    for k in range(size):
        row = [(j, Fraction(str(number()))) for j in sorted([k, *near(k, 3)])]
        for place, (i, a) in enumerate(row):
            for j, b in row[place:]:
                matrix[i, j] = matrix.get((i, j), 0) + a * b * (1 if i == j else 2)
    terms = [f"{float(q):+}*x{i}" + ("^2" if i == j else f"*x{j}") for (i, j), q in sorted(matrix.items())]
    terms += [f"{number():+}*x{k}" for k in range(size)]
    rows = (f"s.t. c{k}: " + "".join(f"{number():+}*x{j}" for j in [k, *near(k, 4)])
            + (f" = {number() / 8};\n" if k % 4 == 0 else f" <= {abs(number())};\n") for k in range(0, size - 30, 2))
    return ("".join(f"var x{k}{' >= 0' if k % 2 else ''};\n" for k in range(size))
            + "minimize cost:\n" + "\n".join(terms) + ";\n" + "".join(rows))


def run(options, *arguments):
    """The seconds that a command takes, its peak memory in MB, and its JSON."""
    with tempfile.TemporaryFile() as output:
        start = time.monotonic()
        process = subprocess.Popen([options.launcher, *map(str, arguments), "--json"], stdout=output,
                                   stderr=subprocess.DEVNULL, env=os.environ | {"JAVA_OPTS": "-Xmx1700m"})
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.monotonic() - start
        output.seek(0)
        return seconds, usage.ru_maxrss / 1024, json.loads(output.read() or "{}")


def width(result):
    """Of the proved enclosure, as a share of the optimum."""
    sides = [result.get("proved", {}).get(side, "inf") for side in ("lower", "upper")]
    if any("inf" in side for side in sides):
        return math.inf
    low, high = map(Fraction, sides)
    return float((high - low) / max(abs(high), Fraction(1, 100)))


def start_up(options):
    """The seconds before the JVM runs our code, as those of a JVM that only prints its version."""
    def once():
        start = time.monotonic()
        subprocess.run(["java", "-Xshare:auto", "-version"], capture_output=True, check=True)
        return time.monotonic() - start
    return statistics.median(once() for _ in range(5))


def generated(options):
    trivial = statistics.median(run(options, "solve", "minimize (x - 1)^2")[0] for _ in range(3))
    print(f"a solve in one variable: {trivial:.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        model, certificate = pathlib.Path(folder, "model.mod"), pathlib.Path(folder, "proof.jsonl")
        for make in (logistic, sparse_qp):
            times = []
            for size in (1000, 10000):
                model.write_text(make(size))
                seconds, memory, result = run(options, "solve", model, "--certificate", certificate)
                replay, _, checked = run(options, "check", model, certificate)
                times.append(seconds - trivial)
                print(f"{make.__name__} {size}: {result.get('status')} in {seconds:.1f} s and {memory:.0f} MB, "
                      f"proved to {width(result):.0e}; replayed in {replay:.1f} s to {width(checked):.0e}")
            print(f"  ratio {times[1] / times[0]:.1f} without the start")


def against_peer(options):
    jvm = start_up(options)
    ours, theirs, proved, solved = [], [], 0, 0
    for model in options.models:
        # The seventh line of a .nl file counts its integer variables.
        if any(int(word) for word in model.read_bytes().split(b"\n")[6].split(b"#")[0].split()):
            continue
        seconds, _, result = run(options, "solve", model, "--time-limit", options.limit)
        _, status, *_, peer = subprocess.run([*shlex.split(options.peer), model], capture_output=True, text=True,
                                             check=True).stdout.rstrip("\n").split("\t")
        both = result.get("status") == "optimal" and width(result) <= 3e-4
        ours.append(seconds if both else options.limit)
        theirs.append(float(peer) if status == "optimal" else options.limit)
        proved, solved = proved + both, solved + (status == "optimal")
        print(model.stem, result.get("status"), f"{width(result):.0e}", f"{seconds:.2f}", status, peer, sep="\t")

    def mean(times):
        return statistics.geometric_mean(t + 1 for t in times) - 1

    bare = mean(max(0, t - jvm) for t in ours)
    print(f"{len(ours)} models: {proved} proved on both sides, {solved} solved by the peer; the JVM starts in {jvm:.2f} s")
    print(f"shifted means: {mean(ours):.3f} s, or {bare:.3f} s without that, against {mean(theirs):.3f} s")
    print(f"ratios: {mean(ours) / mean(theirs):.2f} and {bare / mean(theirs):.2f}; "
          f"with the shift left on, {(mean(ours) + 1) / (mean(theirs) + 1):.2f} and {(bare + 1) / (mean(theirs) + 1):.2f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", type=pathlib.Path, help=".nl files; those with integers are passed over")
    parser.add_argument("--peer", help="a command that takes a model and prints its name, status, two bounds and seconds")
    parser.add_argument("--limit", type=float, default=10)
    parser.add_argument("--launcher", default=ROOT / "gaugecut")
    options = parser.parse_args()
    if bool(options.models) != bool(options.peer):
        parser.error("give both models and --peer, or neither")
    subprocess.run([options.launcher, "--version"], capture_output=True, check=True)
    (against_peer if options.models else generated)(options)


if __name__ == "__main__":
    main()
