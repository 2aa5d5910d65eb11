package org.roundmc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.weight.Fraction;
import org.roundmc.internal.weight.Weights;

/**
 * An immutable formula: clauses and XORs over the variables {@code 1..variables()}, with literals
 * written as in DIMACS.
 *
 * <p>Its count is the number of assignments to the {@linkplain #projection() projection} that
 * extend to a model, times the {@linkplain #multiplier() multiplier}. In a {@linkplain
 * #isWeighted() weighted} formula, each such assignment counts as the product of its literals'
 * weights.
 */
public final class Formula {
  /** The most variables that a formula can have. */
  public static final int MAX_VARIABLES = 50_000_000;

  private final int variables;
  private final int[] clauseLiterals;
  private final int[] clauseEnds;
  private final int[] xorLiterals;
  private final int[] xorEnds;
  private final int @Nullable [] projection;
  private final BigInteger multiplier;
  private final Weights weights;

  private Formula(Builder builder) {
    variables = builder.variables;
    clauseLiterals = builder.clauseLiterals.toArray();
    clauseEnds = builder.clauseEnds.toArray();
    xorLiterals = builder.xorLiterals.toArray();
    xorEnds = builder.xorEnds.toArray();
    projection = builder.projection == null ? null : builder.projection.stream().toArray();
    multiplier = builder.multiplier;
    weights =
        builder.given.isEmpty()
            ? builder.weights
            : Weights.ofLiterals(builder.given, BigInteger.ONE);
  }

  /**
   * Starts a formula with no variables and no clauses.
   *
   * @return a new builder
   */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return the number of variables, those in no clause included} */
  public int variables() {
    return variables;
  }

  /** {@return the number of clauses, without the XORs} */
  public int clauseCount() {
    return clauseEnds.length;
  }

  /**
   * {@return a copy of one clause's literals}
   *
   * @param index from 0, in the order of adding
   */
  public int[] clause(int index) {
    return slice(clauseLiterals, clauseEnds, index);
  }

  /** {@return the number of XORs} */
  public int xorCount() {
    return xorEnds.length;
  }

  /**
   * {@return a copy of one XOR's literals, of which an odd number are true in every model}
   *
   * @param index from 0, in the order of adding
   */
  public int[] xor(int index) {
    return slice(xorLiterals, xorEnds, index);
  }

  /** {@return whether a projection was given, even one of no variables} */
  public boolean isProjected() {
    return projection != null;
  }

  /** {@return the counted variables in rising order: all of them if no projection was given} */
  public int[] projection() {
    if (projection != null) {
      return projection.clone();
    }
    int[] all = new int[variables];
    for (int i = 0; i < variables; i++) {
      all[i] = i + 1;
    }
    return all;
  }

  /** {@return the factor by which the number of models is multiplied; 1 unless given} */
  public BigInteger multiplier() {
    return multiplier;
  }

  /** {@return whether it has weights, so that its count is a decimal} */
  public boolean isWeighted() {
    return weights.areGiven();
  }

  /**
   * {@return this formula with only the models in which these literals hold}
   *
   * @param literals counted variables or their negatives, with no closing 0
   * @throws IllegalArgumentException for a literal that the formula lacks or does not count
   */
  public Formula assuming(int... literals) {
    checkCounted(literals);
    if (literals.length == 0) {
      return this;
    }
    Builder restricted = toBuilder();
    Arrays.stream(literals).sorted().distinct().forEach(restricted::clause);
    return restricted.build();
  }

  /**
   * Internal: refuses what {@link #assuming} refuses. It is no part of the API.
   *
   * @param literals as in DIMACS
   */
  public void checkCounted(int... literals) {
    for (int literal : literals) {
      if (literal == 0 || literal > variables || literal < -variables) {
        throw new IllegalArgumentException(
            "the formula has no literal " + literal + ": it has " + variables + " variables");
      }
      if (projection != null && Arrays.binarySearch(projection, Math.abs(literal)) < 0) {
        throw new IllegalArgumentException(
            "the formula does not count variable "
                + Math.abs(literal)
                + ": it is outside the projection");
      }
    }
  }

  /**
   * Internal: a builder that holds this formula, whose weights only {@link Builder#weigh} may
   * change. It is no part of the API.
   *
   * @return a new builder
   */
  public Builder toBuilder() {
    Builder copy = builder().variables(variables).weigh(weights, multiplier);
    copy.clauseLiterals.addAll(clauseLiterals);
    copy.clauseEnds.addAll(clauseEnds);
    copy.xorLiterals.addAll(xorLiterals);
    copy.xorEnds.addAll(xorEnds);
    return projection == null ? copy : copy.project(projection);
  }

  /**
   * Internal: the weights as the counter takes them. It is no part of the API.
   *
   * @return integers over one divisor
   */
  public Weights weights() {
    return weights;
  }

  @Override
  public String toString() {
    return variables + " variables, " + clauseCount() + " clauses, " + xorCount() + " XORs";
  }

  private static int[] slice(int[] literals, int[] ends, int index) {
    return Arrays.copyOfRange(literals, index == 0 ? 0 : ends[index - 1], ends[index]);
  }

  /**
   * Collects the parts of a formula. Each method throws {@link IllegalArgumentException} for a
   * value that it cannot take, and then changes nothing. A builder is not thread-safe.
   */
  public static final class Builder {
    private final IntList clauseLiterals = new IntList();
    private final IntList clauseEnds = new IntList();
    private final IntList xorLiterals = new IntList();
    private final IntList xorEnds = new IntList();
    private @Nullable BitSet projection;
    private BigInteger multiplier = BigInteger.ONE;
    private final Map<Integer, Fraction> given = new HashMap<>();
    private Weights weights = Weights.NONE;
    private int variables;

    private Builder() {}

    /**
     * Declares the variables {@code 1..count}. Only variables that appear nowhere else need this.
     *
     * @param count from 0 to {@link Formula#MAX_VARIABLES}
     * @return this builder
     */
    public Builder variables(int count) {
      if (count < 0 || count > MAX_VARIABLES) {
        throw new IllegalArgumentException(
            count + " variables: the limit is 0 to " + MAX_VARIABLES);
      }
      variables = Math.max(variables, count);
      return this;
    }

    /**
     * Adds a clause. One of no literals makes the formula unsatisfiable.
     *
     * @param literals variables or their negatives, with no closing 0
     * @return this builder
     */
    public Builder clause(int... literals) {
      return add(literals, clauseLiterals, clauseEnds);
    }

    /**
     * Adds the constraint that an odd number of these literals are true.
     *
     * @param literals variables or their negatives, with no closing 0
     * @return this builder
     */
    public Builder xor(int... literals) {
      return add(literals, xorLiterals, xorEnds);
    }

    /**
     * Adds variables to the projection. A call with none still makes the formula projected, and a
     * projection of no variables counts 1 or 0.
     *
     * @param counted positive variables
     * @return this builder
     */
    public Builder project(int... counted) {
      for (int variable : counted) {
        if (variable < 0) {
          throw new IllegalArgumentException("a projection holds variables, not " + variable);
        }
      }
      declare(counted);
      if (projection == null) {
        projection = new BitSet();
      }
      for (int variable : counted) {
        projection.set(variable);
      }
      return this;
    }

    /**
     * Multiplies the count by a further factor.
     *
     * @param factor 0 or more
     * @return this builder
     */
    public Builder multiplyBy(BigInteger factor) {
      if (factor.signum() < 0) {
        throw new IllegalArgumentException("a multiplier cannot be negative: " + factor);
      }
      multiplier = multiplier.multiply(factor);
      return this;
    }

    /**
     * Sets the weight of one literal, and makes the formula weighted. A literal that is given none
     * weighs 1, whatever its negation weighs.
     *
     * @param literal a counted variable or its negative
     * @param weight of any sign, with a scale within ±100,000
     * @return this builder
     */
    public Builder weight(int literal, BigDecimal weight) {
      return weight(literal, Fraction.of(weight));
    }

    /**
     * Sets the weight of one literal to a fraction, and makes the formula weighted.
     *
     * @param literal a counted variable or its negative
     * @param numerator of any sign
     * @param denominator above 0
     * @return this builder
     */
    public Builder weight(int literal, BigInteger numerator, BigInteger denominator) {
      return weight(literal, new Fraction(Objects.requireNonNull(numerator), denominator));
    }

    private Builder weight(int literal, Fraction weight) {
      declare(new int[] {literal});
      given.put(literal, weight);
      return this;
    }

    /**
     * Internal: sets all weights, and multiplies by a factor of any sign. It is no part of the API.
     *
     * @param all the weights
     * @param factor for the multiplier
     * @return this builder
     */
    public Builder weigh(Weights all, BigInteger factor) {
      weights = all;
      multiplier = multiplier.multiply(factor);
      return this;
    }

    /**
     * {@return the formula so far, which later calls to this builder do not change}
     *
     * @throws IllegalStateException if a variable outside the projection has a weight
     */
    public Formula build() {
      Formula formula = new Formula(this);
      for (int variable : formula.weights.byVariable().keySet()) {
        if (variable > variables || (projection != null && !projection.get(variable))) {
          throw new IllegalStateException(
              "variable " + variable + " has a weight, but is not in the projection");
        }
      }
      return formula;
    }

    private Builder add(int[] literals, IntList store, IntList ends) {
      declare(literals);
      store.addAll(literals);
      ends.add(store.size());
      return this;
    }

    private void declare(int[] literals) {
      int largest = variables;
      for (int literal : literals) {
        if (literal == 0 || literal > MAX_VARIABLES || literal < -MAX_VARIABLES) {
          throw new IllegalArgumentException(
              literal + " is no literal: variables run from 1 to the limit of " + MAX_VARIABLES);
        }
        largest = Math.max(largest, Math.abs(literal));
      }
      variables = largest;
    }
  }
}
