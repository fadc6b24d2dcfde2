package io.github.gaugecut.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.constructors;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.gaugecut.checks.convexity.Derivation;
import io.github.gaugecut.checks.cut.Judgement;
import io.github.gaugecut.checks.program.NamedSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CHECKS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.gaugecut.checks");

  @Test
  void theCheckerUsesTheModelAndTheJdkAlone() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.github.gaugecut.checks..", "io.github.gaugecut.model..", "java..", "org.jspecify..")
        .check(CHECKS);
  }

  /** So a sceptic of a certificate need not read the rules for other claims. */
  @Test
  void replayUsesOnlyItsOwnRules() {
    Set<String> used =
        CHECKS.get(Replay.class).getTransitiveDependenciesFromSelf().stream()
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(name -> name.startsWith("io.github.gaugecut.checks."))
            .map(name -> name.replaceFirst(".*[.]", ""))
            .collect(Collectors.toSet());
    assertThat(used)
        .containsExactlyInAnyOrder(
            "interval", "algebra", "convexity", "search", "factor", "program", "cut", "tree");
  }

  @Test
  void thePackagesOfRulesHaveNoCycle() {
    slices().matching("io.github.gaugecut.checks.(*)").should().beFreeOfCycles().check(CHECKS);
  }

  @Test
  void nothingElseCanConstructAVerdict() {
    DescribedPredicate<JavaClass> verdicts =
        JavaClass.Predicates.belongToAnyOf(
                CutVerdict.class,
                Judgement.class,
                Derivation.class,
                NamedSet.class,
                ConvexityVerdict.class,
                GaugeValue.class,
                GaugeFormula.class,
                DerivativeVerdict.class,
                ProvedBounds.class,
                SetVerdict.class,
                Inclusion.class,
                Feasibility.class,
                ClaimVerdict.class,
                SupportVerdict.class,
                UnboundedVerdict.class)
            .and(JavaClass.Predicates.TOP_LEVEL_CLASSES);
    constructors()
        .that()
        .areDeclaredInClassesThat(verdicts)
        .should()
        .notBePublic()
        .andShould()
        .notBeProtected()
        .check(CHECKS);
  }
}
