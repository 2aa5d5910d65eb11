package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.StoppedException;

/**
 * Made-up contenders on several threads. They wait for each other, so that no clock decides who is
 * ahead.
 */
class SideBySideTest {
  private static final double NEVER = Forecast.NEVER;
  private static final double UNKNOWN = Forecast.UNKNOWN;
  private static final Effort AT_ONCE =
      Effort.USUAL.with(Budget.ALONE_MILLIS, 0).with(Budget.LONG_COUNT, 50);

  private final Recorder recorder = new Recorder();
  private final Set<String> begun = ConcurrentHashMap.newKeySet();
  private final AtomicInteger atWork = new AtomicInteger();
  private final AtomicInteger mostAtWork = new AtomicInteger();

  /** By call, such as "exact 1" or "hash finish": the call that must have begun before it ends. */
  private Map<String, String> waits = Map.of();

  private String failing = "";
  private volatile boolean stopped;

  @Test
  void aCountThatWasFoundAheadIsNotTheAnswerUnlessItsTurnIsCalledFor() {
    waits = Map.of("hash 0", "sample 0");
    Outcome outcome =
        run(
            2,
            forecasts(UNKNOWN, 0, 100, NEVER),
            forecasts(UNKNOWN, 200),
            forecasts(UNKNOWN, 300, 1, NEVER));
    assertEquals(Method.HASH, outcome.method());
    assertEquals(List.of("hash 0", "hash finish"), List.copyOf(recorder.phases.keySet()));
  }

  @Test
  void norIsItThatOfACountThatIsStopped() {
    waits = Map.of("hash 0", "the end");
    failing = "stop at sample 0";
    Outcome outcome =
        run(
            2,
            forecasts(UNKNOWN, 0, 100, NEVER),
            forecasts(UNKNOWN, 200),
            forecasts(UNKNOWN, 300, 1, NEVER));
    assertNull(outcome.count());
    assertEquals(new Bounds(BigInteger.TEN, BigInteger.TEN), outcome.bounds());
    assertTrue(recorder.phases.containsKey("exact 0"));
  }

  @Test
  void theFavouriteBeginsToFinishWhileItsRivalHasItsTurn() {
    waits = Map.of("exact 0", "hash finish");
    Outcome outcome =
        run(
            2,
            forecasts(100, NEVER),
            forecasts(UNKNOWN, 10, UNKNOWN, 200),
            forecasts(NEVER, NEVER));
    assertEquals(Method.HASH, outcome.method());
    assertEquals(List.of("exact 0", "hash finish"), List.copyOf(recorder.phases.keySet()));
  }

  @Test
  void aFavouriteThatIsOvertakenIsStoppedAndNeverAnswers() {
    waits = Map.of("sample 0", "hash finish", "hash finish", "the end");
    Outcome outcome =
        run(3, forecasts(100, NEVER), forecasts(NEVER, NEVER), forecasts(UNKNOWN, 10, 60, NEVER));
    assertEquals(Method.SAMPLE, outcome.method());
  }

  @Test
  void aFailureCountsOnlyInATurnThatIsCalledFor() {
    waits = Map.of("hash 0", "exact 0");
    failing = "exact 0";
    List<Forecast> hash = forecasts(UNKNOWN, 0, 100, NEVER);
    assertEquals(
        Method.HASH, run(2, hash, forecasts(UNKNOWN, 200), forecasts(NEVER, NEVER)).method());
    assertThrows(
        OutOfMemoryError.class,
        () -> run(2, hash, forecasts(UNKNOWN, 20), forecasts(NEVER, NEVER)));
  }

  @Test
  void anyScriptGivesTheSameAnswerAndTurnsOnAnyThreadsAndUsesNoMore() {
    Set<Method> answered = new HashSet<>();
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<List<Forecast>> scripts = Stream.generate(() -> script(random)).limit(3).toList();
      Set<List<Object>> ends = new HashSet<>();
      for (int threads = 1; threads <= 3; threads++) {
        recorder.phases.clear();
        mostAtWork.set(0);
        Outcome outcome = run(threads, scripts.get(0), scripts.get(1), scripts.get(2));
        ends.add(List.of(outcome.method(), List.copyOf(recorder.phases.keySet())));
        answered.add(outcome.method());
        assertTrue(mostAtWork.get() <= threads, "seed " + seed);
      }
      assertEquals(1, ends.size(), "seed " + seed + ": " + ends);
    }
    assertEquals(3, answered.size());
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(t -> t.getName().matches("roundmc-(hash|exact|sample)")));
  }

  private static List<Forecast> script(SplittableRandom random) {
    List<Forecast> script = new ArrayList<>();
    for (int turn = random.nextInt(1, 6), due = 0; turn > 0; turn--) {
      due += random.nextInt(60);
      script.add(new Forecast(random.nextBoolean() ? UNKNOWN : random.nextInt(400), due));
    }
    if (random.nextInt(4) > 0) {
      script.add(new Forecast(random.nextInt(400), NEVER));
    }
    return script;
  }

  private static List<Forecast> forecasts(double... stepsAndDues) {
    return IntStream.range(0, stepsAndDues.length / 2)
        .mapToObj(i -> new Forecast(stepsAndDues[2 * i], stepsAndDues[2 * i + 1]))
        .toList();
  }

  private Outcome run(
      int threads, List<Forecast> hash, List<Forecast> exact, List<Forecast> sample) {
    Auto auto =
        new Auto(
            new Context(1, AT_ONCE, true, new Threads(threads), recorder, () -> stopped, n -> {}));
    Map<Method, Contender> all = new EnumMap<>(Method.class);
    Map.of(Method.HASH, hash, Method.EXACT, exact, Method.SAMPLE, sample)
        .forEach(
            (method, script) ->
                all.put(method, new Scripted(method, script, auto.contextOf(method))));
    Field field = new Field(all);
    try {
      auto.run(field);
    } catch (StoppedException e) {
      assertTrue(stopped);
    }
    return field.outcome(Outcome.Status.STOPPED, () -> Claim.NONE);
  }

  /** It has a forecast before each turn, and an exact count after the last. */
  private final class Scripted implements Contender {
    private final Method method;
    private final List<Forecast> forecasts;
    private final Context context;
    private volatile int turns;
    private volatile boolean finished;

    Scripted(Method method, List<Forecast> forecasts, Context context) {
      this.method = method;
      this.forecasts = forecasts;
      this.context = context;
    }

    @Override
    public void advance() {
      work(method.label() + " " + turns);
      turns = turns + 1;
    }

    @Override
    public Forecast forecast() {
      return forecasts.get(turns);
    }

    @Override
    public void finish() {
      work(method.label() + " finish");
      finished = true;
    }

    @Override
    public Claim claim() {
      if (finished) {
        return new Claim(BigInteger.TWO, false, null, null);
      }
      return turns < forecasts.size() ? Claim.NONE : Claim.exact(BigInteger.TEN);
    }

    private void work(String call) {
      mostAtWork.accumulateAndGet(atWork.incrementAndGet(), Math::max);
      try {
        context.phase(call, () -> 0, () -> await(call), ended -> ended);
      } finally {
        atWork.decrementAndGet();
      }
    }

    private String await(String call) {
      begun.add(call);
      if (failing.equals(call)) {
        throw new OutOfMemoryError();
      }
      if (failing.equals("stop at " + call)) {
        stopped = true;
      }
      while (waits.containsKey(call) && !begun.contains(waits.get(call))) {
        context.stop().check();
        LockSupport.parkNanos(100_000);
      }
      return "done";
    }
  }
}
