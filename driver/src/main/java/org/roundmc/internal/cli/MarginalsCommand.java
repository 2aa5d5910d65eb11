package org.roundmc.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.output.Layout;
import org.roundmc.internal.output.MarginalsOutput;
import org.roundmc.internal.output.Question;
import org.roundmc.internal.questions.Conditioner;
import org.roundmc.internal.questions.Marginals;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.strategy.Settings;

/** Counts one formula with each variable true, or under each query. */
final class MarginalsCommand extends QuestionCommand {
  private final Value queries =
      options.option(
          "--queries", "FILE", "Count each line's literals, in place of the single variables.");

  private @Nullable Output out;
  private volatile Marginals marginals = new Marginals(List.of());

  MarginalsCommand() {
    super(null);
    options
        .spec()
        .usageMessage()
        .description(
            "Count the models with each variable true; exactly, where that can be done.", "")
        .footer(
            "",
            "Examples:",
            "  roundmc marginals features.cnf --format csv",
            "  roundmc marginals f.cnf --queries pairs.txt --assume 7",
            "",
            "Exit codes: 0 counted, 1 fault, 2 bad usage or input, 3 out of time or memory.");
  }

  @Override
  Output check() {
    List<Place> spared =
        queries.isGiven() ? List.of(input.place(), queries.place()) : List.of(input.place());
    out = new Output(common.output, spared);
    return out;
  }

  @Override
  void ask(Formula formula, Settings settings, Context context, Supplier<Question> about) {
    Marginals asked =
        queries.isGiven()
            ? new Marginals(LiteralLists.read(queries.place(), formula))
            : Marginals.ofVariables(formula);
    marginals = asked;
    Conditioner.of(formula, asked.queries().size(), settings, context)
        .answer(asked, new int[0], context);
  }

  @Override
  boolean conclude(Question question, @Nullable Status cutShort, Watchdog watchdog) {
    MarginalsOutput result = new MarginalsOutput(question, marginals, queries.isGiven(), cutShort);
    if (layout() == Layout.CSV) {
      System.err.println("roundmc: " + result.guarantee());
    }
    Marginals.Answer total = marginals.total();
    if (total != null && total.count().signum() == 0) {
      System.err.println("roundmc: note: " + result.whyNoFractions());
    }
    return Objects.requireNonNull(out).write(result.render(layout()), watchdog);
  }

  @Override
  String achieved() {
    int all = marginals.queries().size();
    long done = IntStream.range(0, all).filter(at -> marginals.get(at) != null).count();
    return "finished " + done + (all == 0 ? "" : " of " + all) + " counts";
  }
}
