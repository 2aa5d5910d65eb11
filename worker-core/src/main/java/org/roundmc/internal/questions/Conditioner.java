package org.roundmc.internal.questions;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.exact.Circuit;
import org.roundmc.internal.exact.CircuitCounts;
import org.roundmc.internal.questions.Marginals.Answer;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.queue.Job;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.queue.Ranges;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.Literals;

/**
 * A formula that is ready to be counted under many lists of literals. Preprocessing keeps every
 * counted variable, and what is left is compiled if that ends within a budget. If not, each list
 * takes a count of its own, of what is left. It is immutable.
 */
public final class Conditioner {
  /** A formula that has an exact count is counted at this δ, so that estimates seldom pay. */
  private static final double DELTA_OF_EXACT = 1e-9;

  private final Settings settings;
  private final Traced traced;

  /** Of the parts that were set aside, and of the reduced formula unless that has a total. */
  private final Circuit circuit;

  private final BigInteger multiplier;

  /** The count of the reduced formula, if that is not compiled. */
  private final @Nullable Answer total;

  /** The literals that were made true. */
  private final BitSet units = new BitSet();

  /** By name, the literal of a reduced formula that is not compiled, as in DIMACS; or 0. */
  private final int[] uncompiled;

  private Conditioner(Settings settings, Traced traced, Circuit circuit, @Nullable Answer total) {
    this.settings = settings;
    this.traced = traced;
    this.circuit = circuit;
    this.total = total;
    multiplier = total == null ? traced.formula().multiplier() : BigInteger.ONE;
    Arrays.stream(traced.steps().units()).forEach(units::set);
    uncompiled = new int[2 * traced.input().variables() + 2];
    int[] names = traced.support();
    int[] variables = traced.formula().projection();
    for (int i = 0; total != null && i < names.length; i++) {
      uncompiled[names[i]] = variables[i];
      uncompiled[names[i] ^ 1] = -variables[i];
    }
  }

  /**
   * Prepares for about so many queries.
   *
   * @throws UncountableException if the settings do not suit the formula
   */
  public static Conditioner of(Formula input, int queries, Settings asked, Context context) {
    if (asked.method() == Method.BOUNDS) {
      throw new UncountableException("the method 'bounds' gives no marginals");
    }
    // A race would depend on the cores. A count and the total are to hold together.
    Settings settings =
        asked
            .withMethod(asked.method() == Method.RACE ? Method.AUTO : asked.method())
            .withGuarantee(asked.epsilon(), asked.delta() / 2)
            .fitFor(input);
    Traced traced = Traced.of(input, true, context);
    context.listener().preprocessed(traced.formula());
    boolean exactly = settings.method().triesExact();
    Compiler compiler = new Compiler(traced, context);
    long budget = exactly ? context.budget(Budget.MARGINALS_FIRST_TRY) : 0;
    compile(compiler, traced.isEmpty() ? Effort.UNLIMITED : budget);
    Answer total = null;
    if (compiler.circuit() == null) {
      total = CountJob.count(traced.formula(), settings, context);
      double worth = (double) context.budget(Budget.QUICK_COUNT) * queries;
      if (exactly && total.isExact()) {
        compile(compiler, (long) Math.min(worth, (double) context.budget(Budget.LAST_DUE)));
        settings =
            settings.withGuarantee(settings.epsilon(), Math.min(settings.delta(), DELTA_OF_EXACT));
      }
    }
    Circuit whole = compiler.circuit();
    return whole != null
        ? new Conditioner(settings, compiler.traced(), whole, null)
        : new Conditioner(settings, traced, traced.compileParts(context).circuit(), total);
  }

  /** Whether every question is answered exactly, in one or two passes over a circuit. */
  public boolean isCompiled() {
    return total == null;
  }

  /** Fills in the marginals, among the models that hold these DIMACS literals. */
  public void answer(Marginals marginals, int[] assumptions, Context context) {
    int[] assumed = names(assumptions);
    CircuitCounts counts = new CircuitCounts(circuit, assumed, context.effort(), context.stop());
    BigInteger compiled =
        isRefuted(assumed) ? BigInteger.ZERO : counts.total().multiply(multiplier);
    List<int[]> queries = marginals.queries().stream().map(this::names).toList();
    IntFunction<BigInteger> byLiteral =
        queries.isEmpty() ? unused -> compiled : counts.byLiteral(multiplier);

    // A query's count is that of its compiled literals, times that of the others.
    Answer whole =
        uncompiled(assumed).isEmpty()
            ? Objects.requireNonNullElse(total, new Answer(BigInteger.ONE, true))
            : CountJob.count(
                traced.formula().assuming(array(uncompiled(assumed))), settings, context);
    if (whole.times(compiled).count().signum() == 0 && !traced.input().weights().hasNegative()) {
      marginals.set(Answer.ZERO, at -> Answer.ZERO);
      return;
    }
    Map<List<Integer>, Answer> ofCircuit = new ConcurrentHashMap<>();
    Map<List<Integer>, Answer> ofRest = new ConcurrentHashMap<>(Map.of(List.of(), whole));
    marginals.set(
        whole.times(compiled),
        at -> {
          int[] query = queries.get(at);
          if (isRefuted(query) || isRefuted(assumed)) {
            return Answer.ZERO;
          }
          List<Integer> literals = compiled(query);
          Answer rest = ofRest.get(uncompiled(query));
          if (rest != null && literals.size() < 2) {
            return rest.times(literals.isEmpty() ? compiled : byLiteral.apply(literals.get(0)));
          }
          Answer part = ofCircuit.get(literals);
          return rest == null || part == null
              ? null
              : rest.times(part.count().multiply(multiplier));
        });

    int[][] passes = distinct(queries, this::compiled, 2);
    CircuitJob passing = new CircuitJob(circuit, assumed, passes, context.effort());
    run("evaluation", passing, passes, ofCircuit, context);
    int[][] cubes = distinct(queries, this::uncompiled, 1);
    Formula rest = traced.formula().assuming(array(uncompiled(assumed)));
    run("counting each", new CountJob(rest, cubes, settings), cubes, ofRest, context);
  }

  private static void compile(Compiler compiler, long budget) {
    while (compiler.circuit() == null
        && compiler.steps() < budget
        && (budget == Effort.UNLIMITED || !compiler.isTooLarge())) {
      compiler.advance();
    }
  }

  private static void run(
      String phase,
      Job<Items<Answer>> job,
      int[][] lists,
      Map<List<Integer>, Answer> answers,
      Context context) {
    if (lists.length > 0) {
      int before = answers.size();
      Ranges.Sink<Answer> sink =
          (index, answer) -> {
            answers.put(Arrays.stream(lists[(int) index]).boxed().toList(), answer);
            context.listener().progressed((double) (answers.size() - before) / lists.length);
          };
      Ranges.Shape shape = new Ranges.Shape(1, 256, false);
      Questions.run(phase, new Ranges<>(new Pool<>(job), lists.length, shape, sink), context);
    }
  }

  private int[][] distinct(List<int[]> queries, Function<int[], List<Integer>> side, int least) {
    return queries.stream()
        .filter(query -> !isRefuted(query))
        .map(side)
        .filter(literals -> literals.size() >= least)
        .distinct()
        .map(Conditioner::array)
        .toArray(int[][]::new);
  }

  private int[] names(int[] dimacs) {
    int[] names = Literals.fromDimacs(dimacs.clone());
    return Arrays.stream(names).map(traced.steps()::representative).sorted().distinct().toArray();
  }

  private boolean isRefuted(int[] names) {
    return Arrays.stream(names).anyMatch(name -> units.get(name ^ 1));
  }

  private List<Integer> compiled(int[] names) {
    return Arrays.stream(names).filter(l -> !units.get(l) && uncompiled[l] == 0).boxed().toList();
  }

  private List<Integer> uncompiled(int[] names) {
    return Arrays.stream(names).map(l -> uncompiled[l]).filter(l -> l != 0).boxed().toList();
  }

  private static int[] array(List<Integer> literals) {
    return literals.stream().mapToInt(literal -> literal).toArray();
  }
}
