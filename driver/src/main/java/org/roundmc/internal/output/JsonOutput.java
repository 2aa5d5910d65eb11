package org.roundmc.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.hashing.Hashed;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.sampling.Sampled;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;

/** One JSON object on one line. Every field is always there, and null if it has no value. */
final class JsonOutput {
  static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private JsonOutput() {}

  // The streaming API, since an ObjectMapper takes longer to start than a small count takes.
  static String render(CountReport report) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      writeClaim(json, report.outcome(), report.spelling());
      json.writeStringField("fraction", report.fraction());
      writeOptions(json, report.settings());
      json.writeStringField("algorithm", report.settings().algorithm().label());
      writeRepetitions(json, report.outcome());
      writeTrials(json, report.outcome().detail(Sampled.class), report.spelling());
      writePhases(json, report.phases());
      json.writeStringField("choice", report.choice());
      writeRun(json, report);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  static String label(Outcome.Status status) {
    return switch (status) {
      case EXACT -> "exact";
      case APPROX -> "approx";
      case BOUNDS -> "bounds";
      case STOPPED -> "timeout";
      case OUT_OF_MEMORY -> "out-of-memory";
    };
  }

  private static void writeClaim(JsonGenerator json, Outcome outcome, Spelling spelling)
      throws IOException {
    json.writeStringField("status", label(outcome.status()));
    Method method = outcome.method();
    json.writeStringField("method", method == null ? null : method.label());
    BigInteger count = outcome.count();
    String digits = count == null ? null : spelling.count(count);
    json.writeStringField("count", digits);
    // An exact count is its own bounds, and may be too long to spell three times.
    Bounds bounds = outcome.status() == Outcome.Status.EXACT ? null : outcome.bounds();
    json.writeStringField("lower", bounds != null ? spelling.lower(bounds.lower()) : digits);
    json.writeStringField("upper", bounds != null ? spelling.upper(bounds.upper()) : digits);
    BigInteger guess = outcome.guess();
    json.writeStringField("guess", guess == null ? null : spelling.count(guess));
    json.writeFieldName("log10");
    if (count == null || count.signum() <= 0) {
      json.writeNull();
    } else {
      json.writeNumber(spelling.log10(count));
    }
    json.writeBooleanField("weighted", spelling.isWeighted());
  }

  static void writeOptions(JsonGenerator json, Settings settings) throws IOException {
    json.writeNumberField("epsilon", settings.epsilon());
    json.writeNumberField("delta", settings.delta());
    json.writeNumberField("seed", settings.seed());
    json.writeNumberField("effort", settings.effort().factor());
  }

  private static void writeRepetitions(JsonGenerator json, Outcome outcome) throws IOException {
    Hashed hashing = outcome.detail(Hashed.class);
    json.writeNumberField("plannedRepetitions", hashing == null ? 0 : hashing.plan().repetitions());
    json.writeNumberField("hashedVariables", hashing == null ? 0 : hashing.variables());
    if (hashing == null) {
      json.writeNullField("thresh");
      json.writeNullField("roundValue");
    } else {
      json.writeNumberField("thresh", hashing.plan().thresh());
      json.writeNumberField("roundValue", hashing.plan().roundValue().doubleValue());
    }
    json.writeArrayFieldStart("repetitions");
    for (Repetition repetition : hashing == null ? List.<Repetition>of() : hashing.repetitions()) {
      json.writeStartObject();
      json.writeNumberField("index", repetition.index());
      json.writeNumberField("hashes", repetition.hashes());
      json.writeNumberField("cell", repetition.cell());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeTrials(JsonGenerator json, @Nullable Sampled sampling, Spelling spelling)
      throws IOException {
    if (sampling == null) {
      json.writeNullField("sampling");
      return;
    }
    json.writeObjectFieldStart("sampling");
    json.writeStringField("bound", spelling.upper(sampling.bound()));
    json.writeNumberField("plannedSuccesses", sampling.plannedSuccesses());
    json.writeNumberField("successes", sampling.successes());
    json.writeNumberField("trials", Math.rint(sampling.trials()));
    json.writeEndObject();
  }

  static void writePhases(JsonGenerator json, List<Phase> phases) throws IOException {
    json.writeArrayFieldStart("phases");
    for (Phase phase : phases) {
      json.writeStartObject();
      json.writeStringField("name", phase.name());
      json.writeNumberField("steps", phase.steps());
      json.writeFieldName("seconds");
      json.writeNumber(Numbers.seconds(phase.nanos()));
      json.writeStringField("ended", phase.ended());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static void writeRun(JsonGenerator json, CountReport report) throws IOException {
    CountReport.Input input = report.input();
    writeSize(json, "input", input == null ? null : input.size());
    writeSize(json, "reduced", report.reduced());
    json.writeArrayFieldStart("assumptions");
    for (int literal : report.assumptions()) {
      json.writeNumber(literal);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("warnings");
    for (String warning : report.warnings()) {
      json.writeString(warning);
    }
    json.writeEndArray();
    json.writeStringField("version", report.version());
    json.writeStringField("inputSha256", input == null ? null : input.sha256());
    json.writeNumberField("seconds", report.seconds());
  }

  private static void writeSize(JsonGenerator json, String name, @Nullable Size size)
      throws IOException {
    if (size == null) {
      json.writeNullField(name);
      return;
    }
    json.writeObjectFieldStart(name);
    json.writeNumberField("variables", size.variables());
    json.writeNumberField("clauses", size.clauses());
    json.writeNumberField("xors", size.xors());
    json.writeNumberField("counted", size.counted());
    json.writeEndObject();
  }
}
