package org.roundmc.internal.hashing.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleCoresTest {
  @ParameterizedTest
  @CsvSource({
    "2, 3, 60, 0, false", "64, 3, 1, 0, false", "64, 3, 3, 0, true", "2, 1, 1, 10, true",
    "2, 1, 8, 10, false", "2, 1, 0, 1, false", "64, 1, 8, 10, false", "64, 1, 25, 10, true"
  })
  void splittingIsForSlowRepetitionsBesideIdleCores(
      int cores, int running, long age, long usual, boolean pays) {
    assertEquals(pays, IdleCores.pays(cores, running, age * 1_000_000_000, usual * 1_000_000_000));
  }
}
