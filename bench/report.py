#!/usr/bin/env python3
"""Summarises tables from solve.py: a Markdown table by family, and a plot of instances solved against time."""
import argparse
import collections
import csv
import math
import pathlib
import re

LIMIT = 10
PEERS = {"scip": "SCIP", "shot": "SHOT"}


def read(path):
    return {row["name"]: row for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t")}


def family(name):
    return re.match(r"p_ball|cvxnonsep|ball_mk|st_|[a-zA-Z]+?(?=DAX|s\d{6})|[a-zA-Z-]+", name)[0].rstrip("_")


def table(esh, kelley):
    """Sums over the instances that both methods solve, for each family with at least three of them."""
    both = collections.defaultdict(list)
    for name, row in kelley.items():
        if row["result"] == esh[name]["result"] == "solved":
            both[family(name)].append(name)
    groups = {key: names for key, names in sorted(both.items()) if len(names) >= 3}
    groups["all"] = [name for names in both.values() for name in names]
    print("| Family | Instances | Iterations | Cuts | Seconds | Supporting |\n|---|---|---|---|---|---|")
    for key, names in groups.items():
        def totals(column):
            return [sum(float(rows[name][column]) for name in names) for rows in (esh, kelley)]

        cells = [" / ".join(f"{total:,.0f}" for total in totals(column)) for column in ("iterations", "cuts", "seconds")]
        shares = " / ".join(f"{part / whole:.1%}" for part, whole in zip(totals("supporting"), totals("cuts")))
        print(f"| {key} | {len(names)} | {' | '.join(cells)} | {shares} |")


def plot(series):
    """Step curves over a logarithmic time axis, told apart by dashes and labels as well as colour."""
    def x(seconds):
        return 60 + 460 * math.log(max(seconds, 0.03) / 0.03) / math.log(LIMIT / 0.03)

    top = 25 * (max(map(len, series.values())) // 25 + 1)

    def y(count):
        return 320 - 300 * count / top

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 370" font-family="sans-serif" font-size="13">',
             '<rect width="640" height="370" fill="white"/>',
             '<text x="290" y="362" text-anchor="middle">seconds for the whole process</text>',
             '<text transform="translate(18 170) rotate(-90)" text-anchor="middle">instances solved</text>']
    for count in range(0, top + 1, 25):
        parts.append(f'<path d="M60 {y(count):.0f}H520" stroke="#ddd"/><text x="52" y="{y(count) + 4:.0f}" text-anchor="end">{count}</text>')
    parts += [f'<text x="{x(tick):.0f}" y="340" text-anchor="middle">{tick}</text>' for tick in (0.03, 0.1, 0.3, 1, 3, 10)]
    styles = iter((("#0b5cad", "none"), ("#b3541e", "7 3"), ("#2e7d32", "2 3"), ("#555", "9 3 2 3")))
    label = -math.inf
    for name, times in sorted(series.items(), key=lambda item: -len(item[1])):
        colour, dashes = next(styles)
        steps = "".join(f"H{x(seconds):.1f}V{y(k + 1):.1f}" for k, seconds in enumerate(sorted(times)))
        label = max(label + 15, y(len(times)) + 4)
        parts.append(f'<path d="M60 320{steps}H520" fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"/>'
                     f'<text x="527" y="{label:.0f}" fill="{colour}">{name} {len(times)}</text>')
    return "\n".join(parts) + "\n</svg>\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("esh", "kelley", "reference", "plot"):
        parser.add_argument(name, type=pathlib.Path)
    parser.add_argument("--peer", default="Bonmin", help="the name of the solver that solve.py ran as its peer")
    options = parser.parse_args()
    esh = read(options.esh)
    table(esh, read(options.kelley))
    series = {"gaugecut": [float(row["seconds"]) for row in esh.values() if row["result"] == "solved"]}
    for column, name in PEERS.items():
        series[name] = [float(row[column]) for row in read(options.reference).values() if row[column][0].isdigit()]
    if times := [float(row["peer"]) for row in esh.values() if row["peer"][:1].isdigit()]:
        series[options.peer] = times
    options.plot.write_text(plot(series))


if __name__ == "__main__":
    main()
