package org.roundmc.internal.cli.python;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.cli.CountRecorder;
import org.roundmc.internal.cli.LiteralLists;
import org.roundmc.internal.cli.python.Replies.Kind;
import org.roundmc.internal.console.FaultException;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.dimacs.VariableNames;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Format;
import org.roundmc.internal.output.Interval;
import org.roundmc.internal.output.Layout;
import org.roundmc.internal.output.MarginalsOutput;
import org.roundmc.internal.output.Question;
import org.roundmc.internal.output.SampleWriter;
import org.roundmc.internal.output.Uniformity;
import org.roundmc.internal.questions.Conditioner;
import org.roundmc.internal.questions.Marginals;
import org.roundmc.internal.questions.ModelSampler;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

/** One count, or one call for samples or marginals, whose output is the command line's JSON. */
final class Call implements StopSignal {
  private static final double PROGRESS_SECONDS = 0.2;

  private final long start = System.nanoTime();
  private final Request request;
  private final Replies replies;
  private final StopSignal cancel;
  private final double timeout;
  private final Progress progress;
  private double nextProgress = 1;

  Call(Request request, Replies replies, StopSignal cancel) {
    this.request = request;
    this.replies = replies;
    this.cancel = cancel;
    timeout = request.decimal("timeout", Double.POSITIVE_INFINITY);
    progress = Progress.polled(warning -> replies.send(Kind.WARNING, warning));
  }

  @Override
  public boolean isStopped() {
    return cancel.isStopped() || seconds() >= timeout;
  }

  /** For one other thread to call now and then. */
  void tellProgress() {
    if (seconds() >= nextProgress) {
      nextProgress = seconds() + PROGRESS_SECONDS;
      replies.send(Kind.PROGRESS, progress.poll());
    }
  }

  /** Sends all but the last frame, and throws nothing. */
  void run(Input formula, Engine engine) {
    try {
      Settings settings = request.settings();
      CountRecorder recorder = new CountRecorder(settings, progress, this::seconds);
      Context context = settings.context(engine, recorder, this);
      Work work = new Work(formula, settings, recorder, context);
      switch (request.text("command", "")) {
        case "sample" -> work.sample();
        case "marginals" -> work.marginals();
        default -> work.count();
      }
    } catch (UsageException | UncountableException | DimacsException e) {
      replies.send(Kind.REFUSAL, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      replies.send(Kind.REFUSAL, name() + ": cannot read it: " + Messages.reason(e));
    } catch (FaultException e) {
      replies.send(Kind.FAULT, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      replies.send(Kind.FAULT, "out of memory while writing the result");
    } catch (RuntimeException | Error e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      replies.send(Kind.FAULT, "this is a fault of roundmc; please report it: " + trace);
    }
  }

  private double seconds() {
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private String name() {
    return request.text("name", "formula");
  }

  /** The formula's bytes. */
  interface Input {
    InputStream open() throws IOException;
  }

  private interface Step {
    void run() throws IOException;
  }

  private final class Work {
    private final Input given;
    private final Settings settings;
    private final CountRecorder recorder;
    private final Context context;
    private Outcome outcome = Outcome.unknown(Status.STOPPED);
    private Marginals marginals = new Marginals(List.of());
    private @Nullable SampleWriter writer;

    Work(Input given, Settings settings, CountRecorder recorder, Context context) {
      this.given = given;
      this.settings = settings;
      this.recorder = recorder;
      this.context = context;
    }

    void count() throws IOException {
      Status cutShort =
          attempt(
              () -> {
                Formula formula = read();
                Strategy strategy =
                    new Strategy(formula, settings, context.engine(), recorder, Call.this);
                progress.follow(
                    () ->
                        Interval.of(strategy.outcome(Status.STOPPED), formula.weights().divisor()));
                outcome = strategy.run();
              });
      CountReport report = recorder.report(cutShort == null ? outcome : Outcome.unknown(cutShort));
      replies.send(Kind.OUTPUT, Format.JSON.render(report, false));
    }

    void sample() throws IOException {
      long wanted = request.whole("n", 1);
      Status cutShort =
          attempt(
              () -> {
                Formula formula = read();
                ModelSampler sampler = ModelSampler.of(formula, settings, context);
                begin(new Uniformity(sampler.method(), sampler.tolerance()), formula.projection());
                sampler.draw(wanted, this::write, context);
              });
      (writer != null ? writer : begin(null, new int[0])).end(question(), wanted, cutShort);
    }

    void marginals() throws IOException {
      boolean queried = request.has("queries");
      Status cutShort =
          attempt(
              () -> {
                Formula formula = read();
                List<int[]> queries = request.lists("queries");
                queries.forEach(query -> LiteralLists.check(query, formula, "queries"));
                marginals = queried ? new Marginals(queries) : Marginals.ofVariables(formula);
                Conditioner.of(formula, marginals.queries().size(), settings, context)
                    .answer(marginals, new int[0], context);
              });
      replies.send(
          Kind.OUTPUT,
          new MarginalsOutput(question(), marginals, queried, cutShort).render(Layout.JSON));
    }

    /** Null if it came to its end. */
    private @Nullable Status attempt(Step step) throws IOException {
      try {
        step.run();
        return null;
      } catch (StoppedException e) {
        return Status.STOPPED;
      } catch (OutOfMemoryError e) {
        return Status.OUT_OF_MEMORY;
      } finally {
        progress.follow(() -> "");
      }
    }

    private Formula read() throws IOException {
      progress.stage("reading");
      DimacsFile file;
      try (InputStream in = given.open()) {
        file = request.read(in, name(), Call.this);
      }
      file.warnings().forEach(progress::warn);
      int[] assumptions = request.literals("assumptions");
      LiteralLists.check(assumptions, file.formula(), "assumptions");
      recorder.read(file, null, Arrays.stream(assumptions).boxed().toList());
      return file.formula().assuming(assumptions);
    }

    private SampleWriter begin(@Nullable Uniformity uniformity, int[] counted) throws IOException {
      writer = new SampleWriter(replies.output(), Layout.JSON, false, counted);
      writer.begin(question(), uniformity);
      return writer;
    }

    private void write(BitSet sample) {
      try {
        Objects.requireNonNull(writer).write(sample);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private Question question() {
      return new Question(recorder.report(outcome), new VariableNames());
    }
  }
}
