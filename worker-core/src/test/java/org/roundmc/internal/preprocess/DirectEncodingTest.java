package org.roundmc.internal.preprocess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.testing.Diagrams;
import org.roundmc.internal.testing.LogEncoded;
import org.roundmc.internal.testing.OneHot;
import org.roundmc.internal.testing.RandomWeights;
import org.roundmc.internal.testing.RandomWeights.Kind;

class DirectEncodingTest {
  @Test
  void itKeepsTheCountUnderAnyWeightsAndProjection() {
    int encoded = 0;
    for (int seed = 0; seed < 150; seed++) {
      Formula plain = LogEncoded.untidy(seed, 4);
      Formula formula =
          seed % 5 == 4 ? plain : RandomWeights.on(plain, Kind.values()[seed % 5], seed);
      Optional<Formula> direct = DirectEncoding.of(formula);
      if (direct.isPresent()) {
        encoded++;
        assertEquals(RandomWeights.count(formula), Diagrams.count(direct.get()), "seed " + seed);
      }
    }
    assertTrue(encoded > 100, encoded + " were encoded");
  }

  @Test
  void onlyOneClauseForEachDigitStaysLonger() {
    for (int seed = 0; seed < 10; seed++) {
      Formula direct = DirectEncoding.of(LogEncoded.colouring(seed, 30)).orElseThrow();
      assertEquals(
          30,
          IntStream.range(0, direct.clauseCount())
              .filter(i -> direct.clause(i).length > 2)
              .count());
    }
  }

  @Test
  void aFormulaWithoutDigitsIsLeftAlone() {
    assertTrue(DirectEncoding.of(OneHot.latinSquares(4)).isEmpty());
  }
}
