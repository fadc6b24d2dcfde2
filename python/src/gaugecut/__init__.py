"""A second opinion on a solver's answer that is a proof. It runs the gaugecut command.

    result = gaugecut.verify(model)   # a Pyomo model, with the values that a solver left in it
    if result.optimal == "refuted":
        print(result)
"""
from __future__ import annotations

import os
import pathlib
import tempfile
from typing import Any, Optional, Union

from . import _command, _pyomo
from ._command import GaugecutError, SetupError
from ._results import Analysis, Cut, Leaning, Verification, Violation

__all__ = ["Analysis", "Cut", "GaugecutError", "Leaning", "SetupError", "Verification", "Violation",
           "analyze", "load", "verify"]

_Path = Union[str, "os.PathLike[str]"]


def verify(model: Any, solution: Optional[_Path] = None, *, infeasible: bool = False, gap: float = 1e-4,
           feasibility: float = 1e-6, time_limit: Optional[float] = None, only_feasibility: bool = False,
           certificate: Optional[_Path] = None, report: Optional[_Path] = None) -> Verification:
    """Proves or refutes that a point is feasible, and that it is optimal.

    `model` is a Pyomo model, which is not changed, or the path of a model's file. The point is that in the
    file `solution`, or else the Pyomo model's current values. With `infeasible`, the claim that there is
    no feasible point is judged instead. The other arguments are the options of `gaugecut verify`.
    """
    if solution is not None and infeasible:
        raise ValueError("give a solution or infeasible=True, not both")
    with tempfile.TemporaryDirectory(prefix="gaugecut") as name:
        folder = pathlib.Path(name)
        source, variables = _source(model, folder)
        answer = folder / "answer.sol" if solution is None else pathlib.Path(solution).absolute()
        if infeasible:
            answer.write_text("solution status: infeasible\nno solution available\n", encoding="ascii")
        elif solution is None and variables is None:
            raise ValueError("a model's file has no values; give the solution's file too")
        elif solution is None:
            answer.write_text(_pyomo.solution(variables or []), encoding="ascii")
        return Verification.of(_command.run("verify", [source, answer], {
            "gap": gap, "feasibility": feasibility, "time-limit": time_limit, "only-feasibility": only_feasibility,
            "certificate": certificate, "report": report}))


def analyze(model: Any, *, at_values: bool = True, report: Optional[_Path] = None) -> dict[str, Analysis]:
    """For each nonlinear constraint, by its name: whether it is convex, and whether its gradient cuts support it.

    Where every variable of a Pyomo model has a value, the cuts at that point are judged too, unless
    `at_values` is false.
    """
    with tempfile.TemporaryDirectory(prefix="gaugecut") as name:
        source, variables = _source(model, pathlib.Path(name))
        at = _pyomo.point(variables) if at_values and variables else None
        found = _command.run("analyze", [source], {"at": at, "report": report})
    return {one["name"]: Analysis.of(one) for one in found["constraints"]}


def load(model: Any, result: Verification) -> None:
    """Gives a Pyomo model's variables the values of the best proved feasible point, rounded to floats."""
    if result.point is None:
        raise ValueError("no point is proved feasible")
    _pyomo.load(model, result.point)


def _source(model: Any, folder: pathlib.Path) -> tuple[pathlib.Path, Optional[list[Any]]]:
    """The model's file, and for a Pyomo model its variables in the order of that file."""
    if isinstance(model, (str, os.PathLike)):
        return pathlib.Path(model).absolute(), None
    return folder / "model.nl", _pyomo.write(model, folder / "model.nl")
