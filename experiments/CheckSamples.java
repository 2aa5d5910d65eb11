import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.roundmc.CountMethod;
import org.roundmc.CountResult.Status;
import org.roundmc.Dimacs;
import org.roundmc.Formula;
import org.roundmc.MarginalsResult;
import org.roundmc.ModelCounter;
import org.roundmc.SampleResult;
import org.roundmc.shaded.org.sat4j.core.VecInt;
import org.roundmc.shaded.org.sat4j.minisat.SolverFactory;
import org.roundmc.shaded.org.sat4j.specs.ContradictionException;
import org.roundmc.shaded.org.sat4j.specs.ISolver;
import org.roundmc.shaded.org.sat4j.specs.TimeoutException;

/**
 * Holds each sample of large formulas against the input, by Sat4j as it comes, and each variable's
 * frequency against its exact marginal. The exit code is 1 if any fails.
 *
 * <p>Usage: {@code java -cp roundmc.jar CheckSamples.java METHOD SAMPLES SECONDS FILE...}
 */
public final class CheckSamples {
  /** The chance that faithful samples of one formula fail. */
  private static final double LEVEL = 1e-6;

  private CheckSamples() {}

  public static void main(String[] arguments) throws IOException, TimeoutException {
    if (arguments.length < 4) {
      System.err.println("usage: CheckSamples.java AUTO|EXACT|HASH|SAMPLE SAMPLES SECONDS FILE...");
      System.exit(2);
    }
    ModelCounter.Builder options =
        ModelCounter.builder().timeLimit(Duration.ofSeconds(Long.parseLong(arguments[2])));
    ModelCounter sampler = options.method(CountMethod.valueOf(arguments[0])).build();
    ModelCounter exact = options.method(CountMethod.EXACT).build();
    boolean failed = false;
    System.out.println("file\tstatus\tsamples\tno_models\tworst_frequency");
    for (String file : List.of(arguments).subList(3, arguments.length)) {
      Formula formula = Dimacs.read(Path.of(file), Dimacs.Option.WEIGHTS).formula();
      SampleResult drawn;
      try {
        drawn = sampler.prepare(formula).sample(Integer.parseInt(arguments[1]));
      } catch (IllegalArgumentException e) {
        System.out.println(file + "\t" + e.getMessage());
        continue;
      }
      List<int[]> samples = drawn.models();
      int wrong = noModels(formula, samples);
      double worst =
          samples.isEmpty() ? Double.NaN : worst(samples, exact.prepare(formula).marginals());
      System.out.printf("%s\t%s\t%d\t%d\t%.2f%n", file, drawn.status(), drawn.size(), wrong, worst);
      failed |= wrong > 0 || worst > 1;
    }
    System.exit(failed ? 1 : 0);
  }

  private static int noModels(Formula formula, List<int[]> samples) throws TimeoutException {
    ISolver solver = SolverFactory.newDefault();
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    solver.newVar(formula.variables());
    try {
      for (int i = 0; i < formula.clauseCount(); i++) {
        solver.addClause(new VecInt(formula.clause(i)));
      }
      for (int i = 0; i < formula.xorCount(); i++) {
        addXor(solver, formula.xor(i));
      }
    } catch (ContradictionException e) {
      return samples.size();
    }
    int[] counted = formula.projection();
    int wrong = 0;
    for (int[] sample : samples) {
      boolean whole = Arrays.equals(counted, Arrays.stream(sample).map(Math::abs).toArray());
      wrong += whole && solver.isSatisfiable(new VecInt(sample)) ? 0 : 1;
    }
    return wrong;
  }

  /** As a chain of running sums. */
  private static void addXor(ISolver solver, int[] literals) throws ContradictionException {
    int sum = solver.nextFreeVarId(true);
    solver.addClause(new VecInt(new int[] {-sum}));
    for (int literal : literals) {
      int next = solver.nextFreeVarId(true);
      for (int a : new int[] {1, -1}) {
        for (int b : new int[] {1, -1}) {
          solver.addClause(new VecInt(new int[] {a * sum, b * literal, -a * b * next}));
        }
      }
      sum = next;
    }
    solver.addClause(new VecInt(new int[] {sum}));
  }

  /**
   * The largest exponent of Chernoff's bound, over the one that {@link #LEVEL} allows; NaN without
   * exact marginals.
   */
  private static double worst(List<int[]> samples, MarginalsResult marginals) {
    if (marginals.status() != Status.EXACT) {
      return Double.NaN;
    }
    int variables = marginals.marginals().size();
    double worst = 0;
    for (int i = 0; i < variables; i++) {
      int at = i;
      double due = marginals.marginals().get(at).fraction().orElseThrow().doubleValue();
      double seen = samples.stream().mapToInt(s -> s[at] > 0 ? 1 : 0).average().orElseThrow();
      worst = Math.max(worst, divergence(seen, due) + divergence(1 - seen, 1 - due));
    }
    return samples.size() * worst / Math.log(2.0 * Math.max(1, variables) / LEVEL);
  }

  private static double divergence(double seen, double due) {
    return seen == 0 ? 0 : seen * Math.log(seen / due);
  }
}
