"""Moves a Pyomo model and its values to and from files. Pyomo is imported only when a model is given."""
from __future__ import annotations

import math
import pathlib
from fractions import Fraction
from typing import Any, Mapping, Optional, Sequence


def write(model: Any, path: pathlib.Path) -> list[Any]:
    """Writes the model as it stands, with its names, and returns its variables in the order of the file."""
    if not hasattr(model, "component_data_objects"):
        raise TypeError(f"expected a Pyomo model or a path, not {type(model).__name__}")
    from pyomo.repn.plugins.nl_writer import NLWriter

    with path.open("w", encoding="utf-8", newline="") as nl, \
            path.with_suffix(".row").open("w", encoding="utf-8") as rows, \
            path.with_suffix(".col").open("w", encoding="utf-8") as columns:
        written = NLWriter().write(model, nl, rows, columns, symbolic_solver_labels=True, linear_presolve=False,
                                   scale_model=False, skip_trivial_constraints=False)
    return list(written.variables)


def _without_value(variables: Sequence[Any]) -> list[str]:
    return [variable.name for variable in variables if variable.value is None or not math.isfinite(variable.value)]


def solution(variables: Sequence[Any]) -> str:
    """The values as an AMPL .sol file, which goes by position and so suits any names."""
    missing = _without_value(variables)
    if missing:
        raise ValueError(f"{missing[0]} has no value" + (f", nor have {len(missing) - 1} more" if missing[1:] else "")
                         + "; solve the model first, or set them")
    counts = [0, 0, 0, len(variables), len(variables)]
    return "\n".join(["", "Options", *map(str, counts), *(repr(float(variable.value)) for variable in variables), ""])


def point(variables: Sequence[Any]) -> Optional[str]:
    """The values as the command line takes them; None unless all are there."""
    if _without_value(variables):
        return None
    return ",".join(f"{variable.name}={float(variable.value)!r}" for variable in variables)


def load(model: Any, values: Mapping[str, Fraction]) -> None:
    from pyomo.core import Var

    for variable in model.component_data_objects(Var):
        if variable.name in values:
            variable.set_value(float(values[variable.name]), skip_validation=True)
