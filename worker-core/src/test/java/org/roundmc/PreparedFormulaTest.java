package org.roundmc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.roundmc.CountResult.Status;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.testing.RandomWeights;

class PreparedFormulaTest {
  private static final Formula FORMULA = RandomFormulas.threeSat(4, 14, 30);
  private static final ModelCounter COUNTER = ModelCounter.builder().threads(1).build();

  @Test
  void countsAndMarginalsAgreeWithEnumeration() {
    PreparedFormula prepared = COUNTER.prepare(FORMULA);
    MarginalsResult marginals = prepared.marginals(-2);
    assertEquals(Status.EXACT, marginals.status());
    for (int v = 1; v <= 14; v++) {
      BigInteger right = RandomWeights.count(FORMULA.toBuilder().clause(-2).clause(v).build());
      assertEquals(right, prepared.count(v, -2).count().orElseThrow());
      assertEquals(right, marginals.marginals().get(v - 1).count().count().orElseThrow());
      MarginalsResult asked = prepared.marginals(List.of(new int[] {v, -2}));
      assertEquals(right, asked.marginals().get(0).count().count().orElseThrow());
    }
  }

  @Test
  void noSampleDependsOnEarlierQuestions() {
    PreparedFormula prepared = COUNTER.prepare(FORMULA);
    assertTrue(prepared.sample(20, 3).models().stream().allMatch(model -> model[2] == 3));
    List<int[]> streamed = new ArrayList<>();
    assertEquals(30, prepared.sample(30L, streamed::add).size());
    assertArrayEquals(COUNTER.prepare(FORMULA).sample(30).models().toArray(), streamed.toArray());
  }

  @Test
  void anInterruptKeepsWhatWasDrawn() {
    List<int[]> kept = new ArrayList<>();
    Consumer<int[]> sink =
        model -> {
          kept.add(model);
          Thread.currentThread().interrupt();
        };
    SampleResult result = COUNTER.prepare(FORMULA).sample(Long.MAX_VALUE, sink);
    assertTrue(Thread.interrupted());
    assertEquals(Status.CANCELLED, result.status());
    assertEquals(kept.size(), result.size());
  }

  @Test
  void badQuestionsThrow() {
    PreparedFormula prepared = COUNTER.prepare(Formula.builder().clause(1, 2).project(1).build());
    assertThrows(IllegalArgumentException.class, () -> prepared.count(3));
    assertThrows(IllegalArgumentException.class, () -> prepared.marginals(2));
    assertThrows(IllegalArgumentException.class, () -> prepared.marginals(List.of(new int[] {0})));
    assertThrows(IllegalArgumentException.class, () -> prepared.sample(1, 1, -1));
    assertThrows(IllegalArgumentException.class, () -> prepared.sample(-1));
  }
}
