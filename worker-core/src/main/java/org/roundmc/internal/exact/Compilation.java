package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.preprocess.Reconstruction.Part;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Weight;
import org.roundmc.internal.weight.Weights;

/**
 * Makes one {@link Circuit} of formulas that share no variable, by counting each with its literals'
 * names for weights. It runs on one core with a cache of a fixed size, so that the circuit is the
 * same on every machine.
 */
public final class Compilation {
  private final Circuit.Builder circuit;
  private final CircuitTally all;
  private final Effort effort;
  private @Nullable ComponentCounter counter;
  private long spent;

  /** Compiles these small parts at once. Names are those of so many variables. */
  public Compilation(int variables, List<Part> parts, Effort effort, StopSignal stop) {
    // A truth table would be written out row by row.
    this.effort = effort.with(Budget.TABLE_VARIABLES, 0);
    circuit = new Circuit.Builder(variables);
    all = new CircuitTally(circuit);
    all.set(Circuit.ONE);
    for (Part part : parts) {
      begin(part, 0, SmallComponents.CACHE_BYTES, stop);
      advance(Effort.UNLIMITED, stop);
    }
  }

  /** Takes up a further formula, and spends about so many steps on its decomposition. */
  public void begin(Part part, long decomposition, StopSignal stop) {
    begin(part, decomposition, effort.get(Budget.CIRCUIT_CACHE), stop);
  }

  private void begin(Part part, long decomposition, long cacheBytes, StopSignal stop) {
    Formula formula = part.reduced().formula();
    int[] names = part.names();
    formula.weights().byVariable().forEach((v, weight) -> circuit.weigh(names[v], weight));
    Map<Integer, Weight> leaves = new HashMap<>();
    for (int v : formula.projection()) {
      leaves.put(v, new Weight(BigInteger.valueOf(names[v]), BigInteger.valueOf(names[v] ^ 1)));
    }
    Formula named =
        formula.toBuilder().weigh(Weights.of(leaves, BigInteger.ONE), BigInteger.ONE).build();
    ExactProblem problem = ExactProblem.of(named, part.reduced().defined(), decomposition, stop);
    spent += problem.steps();
    counter =
        new ComponentCounter(
            problem, new ComponentCache(cacheBytes), effort, () -> new CircuitTally(circuit));
  }

  /** Goes on with the formula at hand; true once that is in the circuit. */
  public boolean advance(long budget, StopSignal stop) {
    Optional<BigInteger> root = Objects.requireNonNull(counter).count(budget, stop);
    if (root.isPresent()) {
      Tally factor = new CircuitTally(circuit);
      factor.set(root.get());
      all.multiply(factor);
      spent = steps();
      counter = null;
    }
    return root.isPresent();
  }

  public long steps() {
    return spent + (counter == null ? 0 : counter.steps());
  }

  public long edges() {
    return circuit.edges();
  }

  /** About the share of the formula at hand that is done. It is too hopeful at first. */
  public double fractionDone() {
    return counter == null ? 1 : counter.outlook().fractionDone();
  }

  /** Of all formulas that are done, without their multipliers. It ends the compilation. */
  public Circuit circuit() {
    return circuit.build(all.node());
  }
}
