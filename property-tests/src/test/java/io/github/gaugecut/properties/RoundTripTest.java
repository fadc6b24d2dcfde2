package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CertificateReader;
import io.github.gaugecut.model.certificate.CertificateWriter;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.OptimumStep.Multipliers;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.CutLists;
import io.github.gaugecut.model.io.Models;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What each writer writes, its reader reads back. */
class RoundTripTest {
  @Provide
  Arbitrary<Rational> numbers() {
    return Arbitraries.oneOf(
        Arbitraries.longs()
            .map(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .map(Rational::of),
        Arbitraries.doubles().between(-1e8, 1e8).ofScale(9).map(Rational::of),
        Combinators.combine(Arbitraries.longs(), Arbitraries.integers().between(-30, 30))
            .as((digits, scale) -> Rational.of(BigDecimal.valueOf(digits, scale))),
        Combinators.combine(Arbitraries.longs(), Arbitraries.longs().greaterOrEqual(1))
            .as(Rational::of));
  }

  @Property(tries = 3000, seed = "1")
  void numbers(@ForAll("numbers") Rational number) {
    Rational read = Rational.parse(number.toString());
    assertThat(List.of(read.numerator(), read.denominator()))
        .containsExactly(number.numerator(), number.denominator());
    if (!number.toString().contains("/")) {
      assertThat(Rational.of(new BigDecimal(number.toString())).numerator())
          .isEqualTo(number.numerator());
    }
  }

  @Provide
  Arbitrary<Expr> expressions() {
    return Expressions.any(3, 3);
  }

  private static Model model(Expr g) {
    List<Variable> variables =
        List.of(
            new Variable("x", Rational.of(-1, 3), Rational.INFINITY, true),
            Variable.free("y[1]"),
            Variable.free("e"));
    return new Model(
        variables,
        List.of(new Constraint("c", Rational.of(-2.5), g, Rational.of(1, 7))),
        new Objective("f", true, g));
  }

  /** Brackets may regroup a tree, so it is the values that must agree, and the domain. */
  @Property(tries = 500, seed = "2")
  void models(@ForAll("expressions") Expr g, @ForAll Random random) {
    Model read = Models.parse(Models.toMod(model(g)));
    Vector point = Vector.of(new int[] {0, 1, 2}, v -> Rational.of(random.nextInt(-300, 301), 97));
    Enclosure given = Enclosure.at(new Circuit(g), point, Precision.DOUBLE);
    Enclosure again =
        Enclosure.at(new Circuit(read.objective().function()), point, Precision.DOUBLE);
    assertThat(
            List.of(
                read.variables().get(0),
                read.constraints().get(0).upper(),
                read.objective().maximise()))
        .containsExactly(model(g).variables().get(0), Rational.of(1, 7), true);
    if (given.regularity().atLeast(Enclosure.Regularity.DEFINED)) {
      assertThat(again.regularity()).isNotEqualTo(Enclosure.Regularity.UNDEFINED);
      assertThat(again.value().intersect(given.value())).isNotNull();
    } else if (given.regularity() == Enclosure.Regularity.UNDEFINED) {
      assertThat(again.regularity().atLeast(Enclosure.Regularity.DEFINED)).isFalse();
    }
  }

  @Provide
  Arbitrary<Vector> vectors() {
    return numbers().list().ofSize(3).map(values -> Vector.of(new int[] {0, 1, 2}, values::get));
  }

  @Property(tries = 100, seed = "3")
  void cutLists(@ForAll("vectors") Vector a, @ForAll("numbers") Rational rhs) throws IOException {
    Cut cut = new Cut("cut", a, rhs);
    Assume.that(cut.coefficients().size() > 0);
    Path file = Files.createTempFile("gaugecut", ".lp");
    CutLists.write(file, List.of(cut), v -> "e" + v);
    CutLists.Row row = CutLists.read(file).rows().get(0);
    Files.delete(file);
    Vector read =
        Vector.of(
            new int[] {0, 1, 2}, v -> row.coefficients().getOrDefault("e" + v, Rational.ZERO));
    assertThat(new Cut(row.name(), read, row.rhs()).normalised()).isEqualTo(cut.normalised());
  }

  @Property(tries = 100, seed = "4")
  void certificates(
      @ForAll("expressions") Expr g,
      @ForAll("vectors") Vector v,
      @ForAll("numbers") Rational r,
      @ForAll("names") String name)
      throws IOException {
    Multipliers multipliers = new Multipliers(v, r.signum() > 0, List.of(1));
    CutStep cut =
        new CutStep(
            new Cut(name, v, r),
            name,
            null,
            v,
            new CutStep.Ray(v, v, r, r),
            new CutStep.Origin(name, name));
    List<Step> steps =
        List.of(
            new Step.Epigraph("t" + name),
            new Step.Bound(3, Rational.MINUS_INFINITY, r, name),
            new Step.Define("d" + name, v, r),
            new Step.Lift(name, List.of(name), List.of(new Step.Lift.Part("w" + name, g)), name),
            cut.withProof(
                new Proof.Combination(
                    List.of(new Proof.Tangent(name, List.of(name), v, r, true, v)), List.of(5))),
            cut.withProof(
                new Proof.Subdivision(name, List.of(new Proof.Split(4, r), new Proof.Leaf(r)))),
            cut.withProof(
                new Proof.Balance(
                    List.of(new Proof.Tangent(name, List.of(name), v, r)),
                    Vector.unit(0).times(r),
                    v,
                    r,
                    12,
                    List.of(v, v))),
            new Step.Inner("i" + name, g, 3, r.signum() > 0),
            new Step.Product(name, List.of(new Step.Product.Named("p" + name, g, 2)), name),
            new OptimumStep.Near(v, v),
            new Step.Switch(0, 1, List.of(name), r),
            new OptimumStep.Tree(r),
            new OptimumStep.Narrow(List.of(7, 0)),
            new OptimumStep.Infer(multipliers),
            new OptimumStep.Split(2, r, r),
            new OptimumStep.Leaf(multipliers),
            new OptimumStep.Branch(v, r),
            new OptimumStep.Lemma(
                v,
                r,
                List.of(
                    new OptimumStep.Branch(v, r),
                    new OptimumStep.Narrow(List.of(-2)),
                    new OptimumStep.Leaf(multipliers))),
            new OptimumStep.Point(v),
            new OptimumStep.Optimum(r, Rational.INFINITY));
    Path file = Files.createTempFile("gaugecut", ".gz");
    try (CertificateWriter writer = new CertificateWriter(file, model(g), Rational.ZERO)) {
      steps.forEach(step -> writer.write(new Entry(step, Map.of())));
      writer.finish();
    }
    try (CertificateReader reader = new CertificateReader(file, model(g))) {
      assertThat(
              Stream.generate(reader::next).takeWhile(Objects::nonNull).map(Entry::step).toList())
          .isEqualTo(steps);
    } finally {
      Files.delete(file);
    }
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings().withChars("a\"\\<é\n {}").ofMaxLength(5);
  }
}
