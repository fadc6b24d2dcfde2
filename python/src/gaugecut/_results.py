"""The answers. Exact numbers are fractions, and an infinite one is a float."""
from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, Mapping, Optional, Union

Number = Union[Fraction, float]
Answer = Literal["proved", "refuted", "unknown"]
Validity = Literal["proved", "within-tolerance", "assumed", "refuted", "unknown"]
Convexity = Literal["convex", "not-convex", "unknown"]


def _number(text: str) -> Number:
    return float(text) if text.endswith("inf") else Fraction(text)


def _point(values: Mapping[str, str]) -> dict[str, Fraction]:
    return {name: Fraction(text) for name, text in values.items()}


@dataclass(frozen=True)
class Violation:
    """A constraint or a variable, and the most by which the point misses it."""
    name: str
    kind: Literal["constraint", "bound", "integrality", "domain"]
    amount: Number


@dataclass(frozen=True)
class Leaning:
    """A constraint that is violated by `amount` once the values `on` are rounded."""
    name: str
    amount: Number
    on: dict[str, Fraction]


@dataclass(frozen=True)
class Verification:
    """The verdicts of `gaugecut verify`. One that was not asked for is None."""
    feasible: Optional[Validity]
    optimal: Optional[Answer]
    infeasible: Optional[Answer]
    unbounded: Optional[Answer]
    violations: list[Violation]
    leanings: list[Leaning]
    objective: Optional[tuple[Number, Number]]
    """Encloses the objective at the given point."""
    optimum: Optional[tuple[Number, Number]]
    """The proved enclosure of the optimum."""
    witness: Optional[dict[str, Fraction]]
    """The feasible point that refutes the claim."""
    point: Optional[dict[str, Fraction]]
    """The best point that is proved feasible, whether or not it refutes anything."""
    reason: str
    json: dict[str, Any] = field(repr=False)

    @staticmethod
    def of(found: dict[str, Any]) -> Verification:
        proved = found.get("proved", {})
        return Verification(
            feasible=found.get("feasible"), optimal=found.get("optimal"), infeasible=found.get("infeasible"),
            unbounded=found.get("unbounded"),
            violations=[Violation(one["name"], one["kind"], _number(one["amount"])) for one in found.get("violations", [])],
            leanings=[Leaning(one["name"], _number(one["amount"]), _point(one["on"])) for one in found.get("leanings", [])],
            objective=(_number(found["objective"][0]), _number(found["objective"][1])) if "objective" in found else None,
            optimum=(_number(proved["lower"]), _number(proved["upper"])) if proved else None,
            witness=None if found["witness"] is None else _point(found["witness"]),
            point=_point(proved["point"]) if "point" in proved else None,
            reason=found.get("reason", ""), json=found)

    def __str__(self) -> str:
        lines = [f"{claim}: {self.json[claim]}" for claim in ("feasible", "optimal", "infeasible", "unbounded") if claim in self.json]
        lines += [f"{one.name} ({one.kind}) is violated by {float(one.amount):.3g}" for one in self.violations[:5]]
        lines += [f"{one.name} is violated by {float(one.amount):.3g} after rounding {', '.join(one.on)}" for one in self.leanings[:5]]
        if self.objective:
            lines.append(f"objective: {float(self.objective[1]):.10g}")
        if self.optimum:
            lines.append(f"optimum: about {float(self.optimum[0]):.10g} to {float(self.optimum[1]):.10g}")
        return "\n".join(lines + ([self.reason] if self.reason else []))


@dataclass(frozen=True)
class Cut:
    """The cut `coefficients . x <= rhs`, with its verdicts."""
    coefficients: dict[str, Fraction]
    rhs: Fraction
    valid: Validity
    supporting: Answer


@dataclass(frozen=True)
class Analysis:
    """What `gaugecut analyze` finds about one inequality `expression <= 0`."""
    expression: str
    function: Convexity
    set: Convexity
    gradient: dict[str, str]
    gradient_cuts: Literal["always", "sometimes", "never", "unknown"]
    reason: str
    cut: Optional[Cut]
    """The gradient cut at the model's values."""
    json: dict[str, Any] = field(repr=False)

    @staticmethod
    def of(found: dict[str, Any]) -> Analysis:
        cut = found.get("cut")
        return Analysis(
            found["expression"], found["function"], found["set"], found["gradient"], found["gradientCuts"], found["reason"],
            Cut(_point(cut["coefficients"]), Fraction(cut["rhs"]), cut["valid"], cut["supporting"]) if cut else None, found)
