"""Runs the installed package against the checkout's command. `python/check` sets both up."""
import os
import pathlib
import shutil
import tempfile
import unittest
from fractions import Fraction
from unittest import mock

import pyomo.environ as pyo

import gaugecut

ROOT = pathlib.Path(__file__).resolve().parents[2]
os.environ.setdefault("GAUGECUT", str(ROOT / "gaugecut"))


def disk(north, count):
    model = pyo.ConcreteModel()
    model.site = pyo.Block()
    model.site.x = pyo.Var(["north, far", "it's `here`"], bounds=(-5, 5), initialize=0)
    model.count = pyo.Var(within=pyo.Integers, bounds=(0, 5))
    model.count.set_value(count, skip_validation=True)
    model.site.x["north, far"].value = north
    model.disk = pyo.Constraint(expr=sum(x**2 for x in model.site.x.values()) + model.count**2 <= 10)
    model.gain = pyo.Objective(expr=model.site.x["north, far"] + 2 * model.count, sense=pyo.maximize)
    return model


class VerifyTest(unittest.TestCase):
    def test_proves_an_optimum(self):
        result = gaugecut.verify(disk(1, 3))
        self.assertEqual((result.feasible, result.optimal, result.objective), ("proved", "proved", (7, 7)))
        self.assertTrue(result.optimum[0] <= 7 <= result.optimum[1])

    def test_a_better_point_has_the_models_names_and_can_be_loaded(self):
        model = disk(2, 2)
        result = gaugecut.verify(model)
        self.assertEqual((result.optimal, pyo.value(model.gain)), ("refuted", 6))
        self.assertEqual(set(result.witness), {x.name for x in model.component_data_objects(pyo.Var)})
        gaugecut.load(model, result)
        self.assertAlmostEqual(pyo.value(model.gain), 7, places=3)

    def test_names_what_is_violated(self):
        result = gaugecut.verify(disk(3, 1.5), only_feasibility=True)
        self.assertEqual((result.feasible, result.optimal), ("refuted", None))
        self.assertEqual(result.violations, [gaugecut.Violation("disk", "constraint", Fraction(5, 4)),
                                             gaugecut.Violation("count", "integrality", Fraction(1, 2))])

    def test_files_and_a_leaning(self):
        result = gaugecut.verify(ROOT / "examples/plant.lp", ROOT / "examples/plant.sol")
        self.assertEqual(result.leanings, [gaugecut.Leaning("link", 300, {"open": Fraction("3e-7")})])
        self.assertIn("link is violated by 300 after rounding open", str(result))

    def test_a_claim_of_infeasibility(self):
        model = disk(None, None)
        self.assertEqual(gaugecut.verify(model, infeasible=True).infeasible, "refuted")
        model.many = pyo.Constraint(expr=model.count >= 3.1)
        self.assertEqual(gaugecut.verify(model, infeasible=True).infeasible, "proved")

    def test_bad_input_says_what_is_wrong(self):
        with self.assertRaisesRegex(ValueError, "count has no value"):
            gaugecut.verify(disk(1, None))
        with self.assertRaisesRegex(gaugecut.GaugecutError, "gap must be"):
            gaugecut.verify(disk(1, 3), gap=-1)
        with self.assertRaisesRegex(TypeError, "Pyomo model"):
            gaugecut.verify(3)


class AnalyzeTest(unittest.TestCase):
    def test_judges_the_cut_at_the_current_values(self):
        found = gaugecut.analyze(disk(4, 3))["disk"]
        self.assertEqual((found.function, found.gradient_cuts, found.gradient["count"]), ("convex", "never", "2*count"))
        self.assertEqual((found.cut.valid, found.cut.supporting), ("proved", "refuted"))

    def test_needs_no_values(self):
        model = disk(None, None)
        model.gain.expr = model.count**2
        found = gaugecut.analyze(model)
        self.assertEqual((found["disk"].cut, found["gain"].function), (None, "not-convex"))


class SetupTest(unittest.TestCase):
    def test_without_the_command(self):
        with mock.patch.dict(os.environ, GAUGECUT="no-such-launcher"):
            with self.assertRaisesRegex(gaugecut.SetupError, "set GAUGECUT"):
                gaugecut.verify(disk(1, 3))

    def test_without_java(self):
        with tempfile.TemporaryDirectory() as folder:
            launcher = shutil.copy(ROOT / "cli/src/main/dist/bin/gaugecut", folder)
            with mock.patch.dict(os.environ, GAUGECUT=launcher, JAVA_HOME=folder):
                with self.assertRaisesRegex(gaugecut.SetupError, "Java 17 or later. Install it"):
                    gaugecut.verify(disk(1, 3))
