package org.roundmc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.CountResult.Status;
import org.roundmc.internal.hashing.HashContender;
import org.roundmc.internal.queue.threads.Threads;

class ModelCounterTest {
  private static final Path EXAMPLES = Path.of("../experiments/examples");
  private static final long CODE_WORDS = 240_576_905_760_364L;
  private static final String KNOWN_COUNT = "c exact count ";

  @Test
  void aWeightedCountIsGivenOnlyAsADecimal() {
    Formula.Builder builder =
        Formula.builder()
            .clause(1, 2)
            .weight(1, new BigDecimal("0.3"))
            .weight(-2, BigInteger.ONE, BigInteger.valueOf(3));
    CountResult result = ModelCounter.builder().build().count(builder.build());
    assertEquals(Optional.of(new BigDecimal("1.4")), result.decimalCount());
    assertEquals(result.decimalCount(), result.decimalUpperBound());
    assertThrows(IllegalStateException.class, result::count);
    assertThrows(IllegalStateException.class, result::lowerBound);
    assertThrows(IllegalStateException.class, builder.project(1)::build);
  }

  @Test
  void aFewModelsAreCountedExactly() {
    Formula formula =
        Formula.builder().clause(1, 2).xor(2, 3).project(1, 3).multiplyBy(BigInteger.TEN).build();
    CountResult result =
        ModelCounter.builder().timeLimit(ChronoUnit.FOREVER.getDuration()).build().count(formula);
    Optional<BigInteger> thirty = Optional.of(BigInteger.valueOf(30));
    assertTrue(result.isExact());
    assertEquals(
        List.of(thirty, thirty, thirty),
        List.of(result.count(), result.lowerBound(), result.upperBound()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiny.cnf", "grid-reliability.cnf", "parity-code.cnf"})
  void theBoundsHoldEachExamplesKnownCount(String name) throws IOException {
    BigInteger known =
        Files.readAllLines(EXAMPLES.resolve(name)).stream()
            .filter(line -> line.startsWith(KNOWN_COUNT))
            .map(line -> new BigInteger(line.substring(KNOWN_COUNT.length())))
            .findFirst()
            .orElseThrow();
    CountResult result = ModelCounter.builder().epsilon(0.5).delta(0.01).build().count(read(name));
    BigInteger lower = result.lowerBound().orElseThrow();
    BigInteger upper = result.upperBound().orElseThrow();
    assertTrue(lower.compareTo(known) <= 0 && known.compareTo(upper) <= 0, result.toString());
    assertTrue(upper.doubleValue() <= 2.26 * lower.doubleValue(), "wider than (1 + ε)²");
  }

  @Test
  void theSeedDecidesTheEstimateAndThreadsDoNot() throws Exception {
    Formula code = read("parity-code.cnf");
    CountResult alone = ModelCounter.builder().seed(5).threads(1).build().count(code);
    assertEquals(Status.APPROXIMATE, alone.status());
    assertNotEquals(alone, ModelCounter.builder().seed(6).build().count(code));

    ModelCounter shared = ModelCounter.builder().seed(5).threads(3).build();
    assertEquals(alone, shared.countOn(code, new Threads(2)));
    Callable<CountResult> count = () -> shared.count(code);
    ExecutorService callers = Executors.newFixedThreadPool(4);
    try {
      for (Future<CountResult> result : callers.invokeAll(Collections.nCopies(4, count))) {
        assertEquals(alone, result.get());
      }
    } finally {
      callers.shutdownNow();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theTimeLimitEndsACountWithBoundsAlone(int threads) throws IOException {
    CountResult result =
        endless()
            .threads(threads)
            .timeLimit(Duration.ofMillis(50))
            .build()
            .count(read("parity-code.cnf"));
    assertEquals(Status.TIMEOUT, result.status());
    assertEquals(Optional.empty(), result.count());
    assertTrue(result.lowerBound().orElseThrow().longValue() <= CODE_WORDS);
    assertTrue(result.upperBound().orElseThrow().compareTo(BigInteger.valueOf(CODE_WORDS)) >= 0);
  }

  @Test
  void boundsAloneComeWithAGuess() throws IOException {
    ModelCounter counter =
        ModelCounter.builder().method(CountMethod.BOUNDS).delta(0.001).effort(0.02).build();
    CountResult result = counter.count(read("parity-code.cnf"));
    assertEquals(Status.BOUNDS, result.status());
    assertEquals(Optional.empty(), result.count());
    assertEquals(1, result.guess().orElseThrow().doubleValue() / CODE_WORDS, 0.5);
    assertEquals(0.55, result.lowerBound().orElseThrow().doubleValue() / CODE_WORDS, 0.45);
    Formula weighted = Formula.builder().clause(1, 2).weight(1, new BigDecimal("0.25")).build();
    assertEquals(Optional.of(new BigDecimal("1.5")), counter.count(weighted).decimalGuess());
    assertThrows(IllegalStateException.class, counter.count(weighted)::guess);
  }

  @Test
  void anInterruptDuringTheCountCancelsItAndStaysSet() throws Exception {
    Formula code = read("parity-code.cnf");
    Thread counting = Thread.currentThread();
    Thread canceller =
        new Thread(
            () -> {
              while (Thread.getAllStackTraces().values().stream()
                  .flatMap(Stream::of)
                  .noneMatch(frame -> frame.getClassName().equals(HashContender.class.getName()))) {
                // Each look stops every thread, so spinning would starve the count.
                LockSupport.parkNanos(5_000_000);
              }
              counting.interrupt();
            });
    canceller.setDaemon(true);
    canceller.start();
    Status status = endless().build().count(code).status();
    assertTrue(Thread.interrupted());
    assertEquals(Status.CANCELLED, status);
  }

  @Test
  void optionsOutOfRangeAreRefusedAtOnce() {
    ModelCounter.Builder builder = ModelCounter.builder();
    assertThrows(IllegalArgumentException.class, () -> builder.epsilon(Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> builder.epsilon(0.0029));
    assertThrows(IllegalArgumentException.class, () -> builder.delta(0));
    assertThrows(IllegalArgumentException.class, () -> builder.threads(0));
    assertThrows(IllegalArgumentException.class, () -> builder.timeLimit(Duration.ZERO));
  }

  /** Asks for thousands of repetitions of a million models each. */
  private static ModelCounter.Builder endless() {
    return ModelCounter.builder().epsilon(0.003).delta(1e-200);
  }

  private static Formula read(String name) throws IOException {
    return Dimacs.read(EXAMPLES.resolve(name), Dimacs.Option.STRICT).formula();
  }
}
