package org.roundmc.internal.sampling.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.util.Meter;

/** A formula without its hidden variables: constraints that every projected model satisfies. */
public final class Relaxation {
  /**
   * Constraints without hidden variables.
   *
   * @param exact whether nothing was dropped, so that they have just the projected models
   */
  public record Relaxed(List<Constraint> constraints, boolean exact) {
    /** Whether it has the same constraints, in the same order. */
    public boolean isLike(Relaxed other) {
      List<Constraint> theirs = other.constraints;
      return exact == other.exact
          && constraints.size() == theirs.size()
          && IntStream.range(0, theirs.size())
              .allMatch(
                  i ->
                      constraints.get(i).xor() == theirs.get(i).xor()
                          && Arrays.equals(
                              constraints.get(i).literals(), theirs.get(i).literals()));
    }
  }

  private final Nogoods nogoods;
  private final Meter meter;
  private final List<Constraint> constraints;
  private final boolean[] hidden;
  private final int[] visible;
  private final int longest;

  /** What resolution left, once it has run to its end. */
  private @Nullable Relaxed resolved;

  /**
   * Hidden are the variables that are neither counted nor {@code defined}. Resolvents have at most
   * {@code longest} literals.
   */
  public Relaxation(Formula formula, int[] defined, int longest, Nogoods nogoods, Meter meter) {
    this.longest = longest;
    this.nogoods = nogoods;
    this.meter = meter;
    constraints = Constraint.of(formula, meter);
    hidden = new boolean[formula.variables() + 1];
    Arrays.fill(hidden, 1, hidden.length, true);
    for (int[] known : List.of(formula.projection(), defined)) {
      for (int v : known) {
        hidden[v] = false;
      }
    }
    visible = IntStream.range(1, hidden.length).filter(v -> !hidden[v]).toArray();
  }

  /** The variables that are not hidden, in rising order. */
  public int[] visible() {
    return visible.clone();
  }

  /** Those, and the constraints that are given. */
  public int size() {
    return visible.length + constraints.size();
  }

  /** With the nogoods so far, and the resolvents that about so many steps find. */
  public Relaxed relaxed(long budget) {
    if (visible.length == hidden.length - 1) {
      return new Relaxed(constraints, true);
    }
    Relaxed result = resolved;
    if (result == null) {
      long deadline = meter.steps() + budget;
      result =
          new BoundedResolution(hidden, longest, 2 * longest, meter).run(constraints, deadline);
      // One that was cut short may do better on a later stage's budget.
      if (meter.steps() < deadline) {
        resolved = result;
      }
    }
    if (result.exact()) {
      return result;
    }
    List<Constraint> all = new ArrayList<>(result.constraints());
    all.addAll(nogoods.clauses());
    return new Relaxed(all, false);
  }
}
