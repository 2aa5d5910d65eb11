package org.roundmc.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Csv;
import org.roundmc.internal.questions.Marginals;
import org.roundmc.internal.questions.Marginals.Answer;
import org.roundmc.internal.strategy.Outcome.Status;

/** Marginals in each layout. What a stop has left unknown is null, empty or a dash. */
public final class MarginalsOutput {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Row(int[] literals, @Nullable String count, @Nullable String fraction) {
    String query() {
      return Arrays.stream(literals).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }
  }

  private final Question question;
  private final Marginals marginals;
  private final boolean queried;
  private final boolean exact;
  private final Status status;
  private final Spelling spelling;

  /**
   * Spells nothing yet.
   *
   * @param queried false if each query is a variable
   * @param cutShort null if all are known
   */
  public MarginalsOutput(
      Question question, Marginals marginals, boolean queried, @Nullable Status cutShort) {
    this.question = question;
    this.marginals = marginals;
    this.queried = queried;
    exact = marginals.isExact();
    status = cutShort != null ? cutShort : exact ? Status.EXACT : Status.APPROX;
    spelling = new Spelling(question.run().spelling().divisor(), cutShort != null);
  }

  public String guarantee() {
    return exact
        ? "every count is exact"
        : "any one count and the total are both "
            + question.withinTolerance()
            + " of the truth, "
            + question.withConfidence();
  }

  /** For a total of 0. */
  public String whyNoFractions() {
    return (question.run().assumptions().isEmpty() ? "" : "under the assumptions, ")
        + "the formula is unsatisfiable"
        + (question.isWeighted() ? " or its weights add up to 0" : "")
        + ", so there are no fractions";
  }

  public String render(Layout layout) {
    List<Row> rows = IntStream.range(0, marginals.queries().size()).mapToObj(this::row).toList();
    return switch (layout) {
      case TEXT -> text(rows);
      case CSV -> csv(rows);
      case JSON -> json(rows);
    };
  }

  private String text(List<Row> rows) {
    StringBuilder text = new StringBuilder(question.heading());
    text.append("c o ").append(guarantee()).append('\n');
    text.append("c o total ").append(or(count(marginals.total()), "-")).append('\n');
    text.append("c o ").append(queried ? "literals 0" : "variable").append(" count fraction\n");
    for (Row row : rows) {
      text.append(queried ? (row.query() + " 0").strip() : row.query());
      text.append(' ').append(or(row.count(), "-"));
      text.append(' ').append(or(row.fraction(), "-")).append('\n');
    }
    return text.toString();
  }

  private String csv(List<Row> rows) {
    StringBuilder text = new StringBuilder(queried ? "literals" : "variable,name");
    text.append(",count,fraction\n");
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(List.of(row.query()));
      if (!queried) {
        cells.add(question.names().of(row.literals()[0]).orElse(""));
      }
      cells.add(or(row.count(), ""));
      cells.add(or(row.fraction(), ""));
      text.append(Csv.line(cells));
    }
    return text.toString();
  }

  private String json(List<Row> rows) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JsonOutput.FACTORY.createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("status", JsonOutput.label(status));
      json.writeStringField("guarantee", guarantee());
      json.writeStringField("count", count(marginals.total()));
      json.writeArrayFieldStart("marginals");
      for (Row row : rows) {
        json.writeStartObject();
        json.writeFieldName(queried ? "literals" : "variable");
        if (queried) {
          json.writeArray(row.literals(), 0, row.literals().length);
        } else {
          json.writeNumber(row.literals()[0]);
        }
        json.writeStringField("count", row.count());
        json.writeStringField("fraction", row.fraction());
        json.writeEndObject();
      }
      json.writeEndArray();
      question.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private Row row(int query) {
    Answer answer = marginals.get(query);
    BigDecimal share = answer == null ? null : marginals.fraction(answer);
    return new Row(
        marginals.queries().get(query), count(answer), share == null ? null : Numbers.share(share));
  }

  private @Nullable String count(@Nullable Answer answer) {
    return answer == null ? null : spelling.count(answer.count());
  }

  private static String or(@Nullable String text, String unknown) {
    return text == null ? unknown : text;
  }
}
