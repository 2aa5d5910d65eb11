package org.roundmc.internal.strategy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.StopSignal;

/** The rule of the choice, played with made-up contenders. */
class AutoTest {
  private static final double NEVER = Forecast.NEVER;
  private static final double UNKNOWN = Forecast.UNKNOWN;

  private final List<String> calls = new ArrayList<>();
  private final Recorder recorder = new Recorder();

  @Test
  void turnsAreTakenAsTheyFallDueUntilAForecastIsBelowAll() {
    Outcome outcome =
        run(
            recorder,
            List.of(new Forecast(UNKNOWN, 0), new Forecast(UNKNOWN, 30), new Forecast(100, NEVER)),
            List.of(
                new Forecast(UNKNOWN, 10), new Forecast(UNKNOWN, 90), new Forecast(UNKNOWN, 101)),
            List.of(new Forecast(UNKNOWN, 20), new Forecast(500, 200)));
    assertEquals(List.of("hash", "exact", "sample", "hash", "exact", "finish hash"), calls);
    assertEquals(Method.HASH, outcome.method());
  }

  @Test
  void aCountThatATurnFindsEndsTheChoice() {
    Outcome outcome =
        run(
            recorder,
            List.of(new Forecast(9, NEVER)),
            List.of(new Forecast(UNKNOWN, 5)),
            stuck(UNKNOWN));
    assertEquals(List.of("exact"), calls);
    assertEquals(Method.EXACT, outcome.method());
  }

  @Test
  void inTheEndOneThatCannotTellBeatsTheHopelessButNotTheSlow() {
    assertEquals(
        Method.SAMPLE, run(recorder, stuck(UNKNOWN), stuck(UNKNOWN), stuck(1e13)).method());
    assertEquals(Method.HASH, run(recorder, stuck(UNKNOWN), stuck(UNKNOWN), stuck(1e30)).method());
    assertEquals(Method.EXACT, run(recorder, stuck(NEVER), stuck(UNKNOWN), stuck(1e30)).method());
  }

  @Test
  void aResumedCountKeepsItsChoice() {
    run(recorder, stuck(UNKNOWN), stuck(UNKNOWN), stuck(1));
    calls.clear();
    run(new Recorder(recorder), List.of(new Forecast(1, 0)), stuck(UNKNOWN), stuck(UNKNOWN));
    assertEquals(List.of("finish sample"), calls);
  }

  @Test
  void aStoppedCountClaimsWhatAllItsContendersDo() {
    assertEquals(bounds(5, 9), claimOf(bounds(0, 9), null, bounds(5, 20)));
    assertEquals(bounds(0, 20), claimOf(bounds(0, 4), bounds(5, 20)));
    assertNull(claimOf(null, null));
  }

  private static Bounds claimOf(Bounds... all) {
    List<Claim> claims = Arrays.stream(all).map(one -> new Claim(null, false, one, null)).toList();
    return Outcome.cutShort(Outcome.Status.STOPPED, claims).bounds();
  }

  private static Bounds bounds(int lower, int upper) {
    return new Bounds(BigInteger.valueOf(lower), BigInteger.valueOf(upper));
  }

  private static List<Forecast> stuck(double steps) {
    return List.of(new Forecast(steps, 1e12));
  }

  private Outcome run(
      Recorder listener, List<Forecast> hash, List<Forecast> exact, List<Forecast> sample) {
    Field field =
        new Field(
            Map.of(
                Method.HASH, new Scripted("hash", hash),
                Method.EXACT, new Scripted("exact", exact),
                Method.SAMPLE, new Scripted("sample", sample)));
    Context context =
        new Context(1, Effort.USUAL, true, new Threads(1), listener, StopSignal.NEVER, steps -> {});
    new Auto(context).run(field);
    return field.outcome(Outcome.Status.STOPPED, () -> Claim.NONE);
  }

  /** It has a forecast before each turn, and the count after the last. */
  private final class Scripted implements Contender {
    private final String name;
    private final List<Forecast> forecasts;
    private int turns;

    Scripted(String name, List<Forecast> forecasts) {
      this.name = name;
      this.forecasts = forecasts;
    }

    @Override
    public void advance() {
      calls.add(name);
      turns++;
    }

    @Override
    public Forecast forecast() {
      return forecasts.get(turns);
    }

    @Override
    public void finish() {
      calls.add("finish " + name);
      turns = forecasts.size();
    }

    @Override
    public Claim claim() {
      return turns < forecasts.size()
          ? Claim.NONE
          : new Claim(BigInteger.TEN, name.equals("exact"), null, null);
    }
  }
}
