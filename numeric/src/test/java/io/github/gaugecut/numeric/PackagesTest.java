package io.github.gaugecut.numeric;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.gaugecut.numeric.optimum.Transcript;
import io.github.gaugecut.numeric.rows.Pool;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackagesTest {
  /** Each may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "function",
          "lp",
          "nlp",
          "master",
          "rows",
          "witness",
          "ledger",
          "reformulate",
          "optimum",
          "points",
          "separate",
          "tree",
          "engine");

  private static final String BASE = "io.github.gaugecut.numeric.";
  private static final JavaClasses NUMERIC =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.gaugecut.numeric");

  @Test
  void thePackagesPointOneWay() {
    assertThat(
            NUMERIC.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith(BASE))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER.stream().map(name -> BASE + name).toList());
    for (int k = 1; k < ORDER.size(); k++) {
      noClasses()
          .that()
          .resideInAnyPackage(
              ORDER.subList(0, k).stream().map(name -> BASE + name).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(BASE + ORDER.get(k))
          .check(NUMERIC);
    }
  }

  @Test
  void theSimplexMethodKnowsOnlyArrays() {
    classes()
        .that()
        .resideInAPackage(BASE + "lp")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(BASE + "lp", "java..", "org.jspecify..", "io.github.gaugecut.model")
        .check(NUMERIC);
  }

  /** So there is one tree. */
  @Test
  void onlyTheSearchRecordsNodes() {
    noClasses()
        .that()
        .resideOutsideOfPackage(BASE + "tree")
        .should()
        .callConstructor(Transcript.class, Pool.class)
        .check(NUMERIC);
  }
}
