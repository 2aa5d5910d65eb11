package org.roundmc.internal.weight;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * The weights of a formula. Each variable's two are brought to one denominator, and the product of
 * those is the divisor. So every method finds an integer, as it does without weights, and only the
 * output divides. Preprocessing keeps the divisor. It is immutable.
 */
public final class Weights {
  /** Those of an unweighted formula. A weighted one may have no weight left, and is not this. */
  public static final Weights NONE = new Weights(new TreeMap<>(), BigInteger.ONE, false);

  /** A few bytes must not ask for minutes of multiplying. */
  public static final int MAX_EXPONENT = 100_000;

  private final SortedMap<Integer, Weight> byVariable;
  private final BigInteger divisor;
  private final boolean given;

  private Weights(SortedMap<Integer, Weight> byVariable, BigInteger divisor, boolean given) {
    this.byVariable = Collections.unmodifiableSortedMap(byVariable);
    this.divisor = divisor;
    this.given = given;
  }

  /** Takes integer weights by variable. */
  public static Weights of(Map<Integer, Weight> byVariable, BigInteger divisor) {
    SortedMap<Integer, Weight> kept = new TreeMap<>(byVariable);
    kept.values().removeIf(Weight.ONE::equals);
    return new Weights(kept, divisor, true);
  }

  /**
   * Takes weights by DIMACS literal; one that has none weighs 1.
   *
   * @param divisor a further one
   */
  public static Weights ofLiterals(Map<Integer, Fraction> byLiteral, BigInteger divisor) {
    Map<Integer, Weight> whole = new HashMap<>();
    Map<BigInteger, Integer> denominators = new HashMap<>();
    for (int variable : byLiteral.keySet().stream().mapToInt(Math::abs).distinct().toArray()) {
      Fraction a = byLiteral.getOrDefault(variable, Fraction.ONE);
      Fraction b = byLiteral.getOrDefault(-variable, Fraction.ONE);
      BigInteger shared = Integers.commonFactor(a.denominator(), b.denominator());
      BigInteger forA = b.denominator().divide(shared);
      BigInteger forB = a.denominator().divide(shared);
      whole.put(variable, new Weight(a.numerator().multiply(forA), b.numerator().multiply(forB)));
      denominators.merge(a.denominator().multiply(forA), 1, Integer::sum);
    }
    List<BigInteger> powers = new ArrayList<>(List.of(divisor));
    denominators.forEach((denominator, times) -> powers.add(denominator.pow(times)));
    return of(whole, Integers.product(powers));
  }

  /** The same divisor with other weights. {@link #NONE} stays so, and must be given none. */
  public Weights with(Map<Integer, Weight> others) {
    return given || !others.isEmpty() ? of(others, divisor) : NONE;
  }

  /** With each variable v called {@code names(v)}. */
  public Weights renamed(IntUnaryOperator names) {
    Map<Integer, Weight> renamed = new HashMap<>();
    byVariable.forEach((variable, weight) -> renamed.put(names.applyAsInt(variable), weight));
    return with(renamed);
  }

  /** Those other than {@link Weight#ONE}, by rising variable. */
  public SortedMap<Integer, Weight> byVariable() {
    return byVariable;
  }

  /** What the integer count is divided by. */
  public BigInteger divisor() {
    return divisor;
  }

  /** Whether the formula is a weighted one, so that its count is a decimal. */
  public boolean areGiven() {
    return given;
  }

  /** Whether every literal weighs 1, so that the integer count is one of models. */
  public boolean isEmpty() {
    return byVariable.isEmpty();
  }

  /** Bit i of the model is the i-th of the counted variables, which rise. */
  public BigInteger ofModel(BitSet model, int[] counted) {
    List<BigInteger> factors = new ArrayList<>();
    byVariable.forEach((v, w) -> factors.add(w.of(model.get(Arrays.binarySearch(counted, v)))));
    return Integers.product(factors);
  }

  public boolean hasNegative() {
    return byVariable.values().stream().anyMatch(Weight::isNegative);
  }

  /** At least the bits of any model's weight. */
  public long bits() {
    return byVariable.values().stream().mapToLong(Weight::bits).sum();
  }
}
