package org.roundmc.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.hashing.Hashed;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Algorithm;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.strategy.Settings;

class FormatTest {
  private static final String WARNING = "a \"name\"\ns mc 5 \u00e9";
  private static final Bounds BOUNDS =
      new Bounds(BigInteger.valueOf(33_333_334), BigInteger.valueOf(108_000_000));
  private static final Hashed TWO =
      new Hashed(
          new Plan(Algorithm.ROUNDMC, 0.8, 0.2),
          40,
          List.of(new Repetition(0, 20, 57), new Repetition(2, 20, 60)));
  private static final Outcome APPROX =
      new Outcome(
          Status.APPROX, Method.HASH, BigInteger.valueOf(60_000_000), BOUNDS, null, List.of(TWO));

  @Test
  void competitionLines() {
    assertEquals(
        """
        s SATISFIABLE
        c s type pmc
        c s log10-estimate 7.77815125038364
        c s approx arb int 60000000
        c s pac guarantees epsilon: 0.8 delta: 0.2
        """,
        Format.COMPETITION.render(report(APPROX), false));
    assertEquals(
        "s UNSATISFIABLE\nc s type pmc\nc s log10-estimate -inf\nc s exact arb int 0\n",
        Format.COMPETITION.render(report(Outcome.exact(BigInteger.ZERO)), false));
  }

  @Test
  void approxMcLines() {
    assertEquals(
        "c [appmc] Number of solutions is: 234375*2**8*1\ns SATISFIABLE\ns mc 60000000\n",
        Format.APPROXMC.render(report(APPROX), false));
    assertEquals(
        "c [appmc] Number of solutions is: 0*2**0*1\ns UNSATISFIABLE\ns mc 0\n",
        Format.APPROXMC.render(report(Outcome.exact(BigInteger.ZERO)), false));
  }

  @Test
  void stoppedCountClaimsItsBoundsButNoCount() throws IOException {
    CountReport report =
        report(new Outcome(Status.STOPPED, null, null, BOUNDS, null, List.of(TWO)));
    String claim = "between 33333334 and 108000000 with probability at least 0.8\ns UNKNOWN\n";
    assertTrue(Format.APPROXMC.render(report, true).endsWith(claim));
    JsonNode json = json(report);
    assertEquals("timeout", json.get("status").asText());
    assertTrue(json.get("count").isNull() && json.get("log10").isNull());
    assertEquals("108000000", json.get("upper").textValue());
    assertEquals(
        "{\"index\":2,\"hashes\":20,\"cell\":60}", json.get("repetitions").get(1).toString());
    assertTrue(json(report(Outcome.unknown(Status.OUT_OF_MEMORY))).get("lower").isNull());
  }

  @Test
  void aGuessIsMarkedAsOne() throws IOException {
    BigInteger guess = BigInteger.valueOf(50_000_001);
    Outcome outcome = new Outcome(Status.BOUNDS, Method.BOUNDS, null, BOUNDS, guess, List.of());
    String text = Format.COMPETITION.render(report(outcome), true);
    assertTrue(
        text.endsWith("c o a guess, with no guarantee: 50000001\ns UNKNOWN\nc s type pmc\n"), text);
    assertTrue(
        json(report(outcome))
            .toString()
            .startsWith(
                "{\"status\":\"bounds\",\"method\":\"bounds\",\"count\":null,\"lower\":\"33333334\",\"upper\":\"108000000\",\"guess\":\"50000001\""));
    assertTrue(json(report(APPROX)).get("guess").isNull());
    assertEquals("between 3.33e+7 and 1.08e+8, guess 5e+7", Interval.of(outcome, BigInteger.ONE));
    assertEquals(
        "between 4.76e+6 and 1.55e+7, guess 7.14e+6", Interval.of(outcome, BigInteger.valueOf(7)));
  }

  @Test
  void aStoppedCountHasNoTimeToSpellMillionsOfDigits() throws IOException {
    BigInteger huge = BigInteger.ONE.shiftLeft(40_000_000);
    Outcome outcome =
        new Outcome(Status.STOPPED, null, null, new Bounds(huge, huge), null, List.of());
    // 40,000,000 log10 2 = 12041199.826559247808549…
    assertEquals("6.70747785967032e+12041199", json(report(outcome)).get("lower").asText());
    assertEquals("6.707477859670321e+12041199", json(report(outcome)).get("upper").asText());
  }

  @Test
  void theMethodItsPlanAndThePhasesAreReported() throws IOException {
    JsonNode json = json(report(APPROX));
    assertEquals("hash", json.get("method").asText());
    assertEquals(72, json.get("thresh").asInt());
    assertEquals(35.22, json.get("roundValue").asDouble(), 0.01);
    assertEquals(
        "[{\"name\":\"hashing\",\"steps\":7,\"seconds\":1.5,\"ended\":\"counted\"}]",
        json.get("phases").toString());
    String text = Format.COMPETITION.render(report(APPROX), true);
    assertTrue(text.contains("c o hashing: 7 steps, 1.5 s, counted\n"), text);
    JsonNode unknown = json(report(Outcome.unknown(Status.STOPPED)));
    assertTrue(unknown.get("method").isNull() && unknown.get("thresh").isNull());
  }

  @Test
  void warningsStayText() throws IOException {
    String text = Format.APPROXMC.render(report(APPROX), true);
    assertEquals(List.of("s mc 60000000"), text.lines().filter(l -> l.startsWith("s mc")).toList());
    assertEquals(WARNING, json(report(APPROX)).get("warnings").get(0).asText());
  }

  @Test
  void logarithmsOfAnySize() {
    assertEquals("0", Numbers.log10(BigInteger.ONE));
    for (int power : new int[] {1, 22, 38, 39, 308, 309, 100_000}) {
      assertEquals(Integer.toString(power), Numbers.log10(BigInteger.TEN.pow(power)));
    }
    // log10 3 = 0.477121254719662437…
    assertEquals("4771.21254719662", Numbers.log10(BigInteger.valueOf(3).pow(10_000)));
  }

  @Test
  void tinyDeltaIsNotCertainty() {
    assertEquals("0.99999999999999999999", Numbers.confidence(1e-20));
  }

  private static JsonNode json(CountReport report) throws IOException {
    return new ObjectMapper().readTree(Format.JSON.render(report, true));
  }

  private static CountReport report(Outcome outcome) {
    CountReport.Input input =
        new CountReport.Input(
            new Size(50, 9, 0, 40), true, null, "00", List.of(WARNING), List.of());
    return new CountReport(
        "1.0.0",
        Settings.DEFAULT,
        input,
        null,
        outcome,
        false,
        List.of(new Phase("hashing", 7, 1_500_000_000, "counted")),
        null,
        1.2);
  }
}
