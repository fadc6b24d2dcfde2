package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

class PlantedFaultsTest {
  @ParameterizedTest
  @CsvSource({
    "WrongSign, cutsAreValidAndSupportIfThatIsClaimed, a point of the set",
    "TooTight, cutsAreValidAndSupportIfThatIsClaimed, a point of the set",
    "KelleyAsSupporting, cutsAreValidAndSupportIfThatIsClaimed, does not support the set",
    "Bitten, theSetIsConvex, but not their midpoint",
    "Flat, conditionFiveHolds, the gradient vanishes"
  })
  void aContractCatchesTheFaultInTwoVariables(String fault, String property, String complaint)
      throws ClassNotFoundException {
    Class<?> faulty = Class.forName(PlantedFaults.class.getName() + "$" + fault);
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(
                    DiscoverySelectors.selectMethod(
                        faulty,
                        Arrays.stream(faulty.getMethods())
                            .filter(method -> method.getName().equals(property))
                            .findFirst()
                            .orElseThrow()))
                .build(),
            listener);
    assertThat(listener.getSummary().getFailures())
        .singleElement()
        .extracting(failure -> failure.getException().getMessage())
        .asString()
        .contains(complaint, "x2")
        .doesNotContain("x3");
  }
}
