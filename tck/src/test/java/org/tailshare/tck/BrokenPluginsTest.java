package org.tailshare.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.tailshare.tck.rules.Rule;
import org.tailshare.tck.rules.Rulebook;
import org.tailshare.tck.rules.Sample;

class BrokenPluginsTest {
    private static Stream<Flaw> flaws() {
        return Stream.of(
                        ModelFlaws.providers(),
                        ModelFlaws.models(),
                        ModelFlaws.capabilities(),
                        SoundLargeNames.flaws(),
                        SoundIndex.flaws(),
                        TailFlaws.tail(),
                        TailFlaws.threads(),
                        TailFlaws.wrapping(),
                        MeasureFlaws.all(),
                        EstimatorFlaws.all(),
                        DecompositionFlaws.all())
                .flatMap(flaws -> flaws);
    }

    @TestFactory
    Stream<DynamicTest> eachFailsItsRuleAndIsToldWhatToFix() {
        return flaws().map(flaw -> DynamicTest.dynamicTest(flaw.rule() + " " + flaw.what(), () -> {
            Rule rule = Rulebook.of(flaw.plugin()).stream()
                    .filter(candidate -> candidate.number().equals(flaw.rule()))
                    .findFirst()
                    .orElseThrow();
            Verdict verdict = rule.judge(new Sample(flaw.plugin(), flaw.plugin()::sampleSettings, Optional::empty));
            assertThat(verdict.outcome()).as(verdict.toString()).isEqualTo(Verdict.Outcome.FAIL);
            assertThat(verdict.message()).as(flaw.rule()).contains(flaw.remedy());
        }));
    }

    @Test
    void everyRuleHasABrokenPlugin() {
        assertThat(flaws().map(Flaw::rule))
                .containsAll(Rulebook.all().stream().map(Rule::number).toList());
    }
}
