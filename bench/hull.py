#!/usr/bin/env python3
"""Has Pyomo write the hull and the big-M formulation of small disjunctive models, and compares them.

It prints a Markdown table, and needs Pyomo.
"""
import argparse
import json
import pathlib
import subprocess
import tempfile
import time

import pyomo.environ as pyo
from pyomo.gdp import Disjunction

MODELS = {
    "two boxes": lambda x, y: [[x <= 2, y <= 3], [x >= 5, y >= 4, x + y <= 14]],
    "two disks": lambda x, y: [[(x - 2)**2 + (y - 2)**2 <= 1], [(x - 6)**2 + (y - 5)**2 <= 2]],
    "three disks": lambda x, y: [[(x - a)**2 + (y - b)**2 <= 1] for a, b in ((1, 1), (4, 6), (7, 2))],
    "a disk or a corner": lambda x, y: [[(x - 2)**2 + (y - 2)**2 <= 1], [x >= 7, y >= 7]],
    "a disk or nothing": lambda x, y: [[(x - 5)**2 + (y - 5)**2 <= 4], [x <= 0, y <= 0]],
    "an exponential or a box": lambda x, y: [[pyo.exp(x) <= y], [x >= 5, y <= 2]],
}


def write(terms, kind, path):
    """Returns the names of the variables that both formulations have."""
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(0, 8))
    model.y = pyo.Var(bounds=(0, 8))
    model.choice = Disjunction(expr=terms(model.x, model.y))
    model.cost = pyo.Objective(expr=model.x + model.y)
    names = ["x", "y", *(term.binary_indicator_var.name for term in model.choice.disjuncts)]
    pyo.TransformationFactory("gdp." + kind).apply_to(model)
    model.write(str(path), io_options={"symbolic_solver_labels": True})
    return names


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--launcher", default=pathlib.Path(__file__).resolve().parent.parent / "gaugecut")
    options = parser.parse_args()
    print("| Disjunction | Hull in big-M | Big-M in hull | Same integer points | Seconds |\n|---|---|---|---|---|")
    for name, terms in MODELS.items():
        with tempfile.TemporaryDirectory() as folder:
            files = [pathlib.Path(folder, kind + ".nl") for kind in ("hull", "bigm")]
            on = ",".join([write(terms, path.stem, path) for path in files][0])
            start = time.monotonic()
            relaxed, integer = (json.loads(subprocess.run([options.launcher, "compare", *files, "--on", on, "--json", *more],
                                                          stdout=subprocess.PIPE).stdout) for more in ([], ["--integer"]))
        row = [relaxed["firstInSecond"], relaxed["secondInFirst"], integer["sameSet"]]
        print(f"| {name} |", " | ".join(row), f"| {time.monotonic() - start:.0f} |", flush=True)


if __name__ == "__main__":
    main()
