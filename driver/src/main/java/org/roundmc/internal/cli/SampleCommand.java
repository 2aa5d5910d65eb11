package org.roundmc.internal.cli;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.console.FaultException;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.files.Draft;
import org.roundmc.internal.output.Layout;
import org.roundmc.internal.output.Question;
import org.roundmc.internal.output.SampleWriter;
import org.roundmc.internal.output.Uniformity;
import org.roundmc.internal.questions.ModelSampler;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.StoppedException;

/** Draws models of one formula, and writes each as it comes. */
final class SampleCommand extends QuestionCommand {
  private final Value samples;
  private final @Nullable UniGenOptions uniGen;
  private long wanted;
  private @Nullable Output out;
  private @Nullable Draft draft;
  private @Nullable SampleWriter writer;
  private boolean concluded;

  /** The name is {@code sample}, or {@code unigen} to stand in for that. */
  SampleCommand(String name) {
    super(name.equals("sample") ? null : name);
    uniGen = name.equals("sample") ? null : new UniGenOptions(options);
    samples =
        options.option(
            "-n", "--samples", "N", "How many models to draw. Default: " + usualNumber() + ".");
    options
        .spec()
        .usageMessage()
        .description("Draw models of a formula independently: uniformly, or by weight.", "")
        .footer(
            "",
            "Examples:",
            "  roundmc sample f.cnf -n 1000 --seed 7",
            "  roundmc sample features.cnf -n 100 --assume \"12 -30\" --format csv",
            "",
            "Exit codes: 0 drawn, 1 fault, 2 bad usage or no model, 3 out of time or memory.");
  }

  @Override
  public @Nullable StandIn standIn() {
    return uniGen;
  }

  @Override
  Output check() {
    wanted = samples.whole(usualNumber());
    if (wanted < 0) {
      throw samples.refusal("is below 0");
    }
    if (uniGen != null) {
      uniGen.check();
    }
    Value file = uniGen != null && uniGen.hasFile() ? uniGen.file(common.output) : common.output;
    out = new Output(file, List.of(input.place()));
    return out;
  }

  @Override
  void ask(Formula formula, Settings settings, Context context, Supplier<Question> about) {
    ModelSampler sampler = ModelSampler.of(formula, settings, context);
    Uniformity uniformity = new Uniformity(sampler.method(), sampler.tolerance());
    Question question = about.get();
    synchronized (this) {
      context.stop().check();
      open(question, uniformity, formula.projection());
    }
    sampler.draw(wanted, this::write, context);
  }

  @Override
  synchronized boolean conclude(Question question, @Nullable Status cutShort, Watchdog watchdog) {
    concluded = true;
    SampleWriter all = writer != null ? writer : open(question, null, new int[0]);
    try (Draft written = Objects.requireNonNull(draft)) {
      all.end(question, wanted, cutShort);
      written.commit();
    } catch (IOException e) {
      throw failure(e);
    }
    return true;
  }

  @Override
  synchronized String achieved() {
    return "wrote " + (writer == null ? 0 : writer.written()) + " of " + wanted + " samples";
  }

  @Override
  synchronized void abandon() throws IOException {
    if (draft != null && !concluded) {
      concluded = true;
      draft.close();
    }
  }

  private SampleWriter open(Question question, @Nullable Uniformity uniformity, int[] counted) {
    try {
      draft = Objects.requireNonNull(out).draft();
      boolean comments = uniGen == null || !(isBare() || uniGen.isQuiet());
      writer = new SampleWriter(draft.stream(), layout(), comments, counted);
      writer.begin(question, uniformity);
    } catch (IOException e) {
      throw failure(e);
    }
    if (uniformity != null && (isBare() || layout() == Layout.CSV)) {
      tell(uniformity.inWords(question));
    }
    return writer;
  }

  /** For a file that has no room for the guarantee. */
  private void tell(String guarantee) {
    if (uniGen == null || !uniGen.isQuiet()) {
      (isBare() ? System.out : System.err).println((isBare() ? "c o " : "roundmc: ") + guarantee);
    }
  }

  private synchronized void write(BitSet sample) {
    if (concluded) {
      throw new StoppedException();
    }
    try {
      Objects.requireNonNull(writer).write(sample);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private FaultException failure(IOException cause) {
    return new FaultException(Objects.requireNonNull(out).failure(cause), cause);
  }

  /** UniGen's file holds nothing but samples. */
  private boolean isBare() {
    return uniGen != null && uniGen.hasFile();
  }

  private int usualNumber() {
    return uniGen == null ? 1 : UniGenOptions.SAMPLES;
  }
}
