package org.roundmc.internal.listing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.queue.Items;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.Xoshiro;

/** Draws from a list of all models, each by its weight. */
public final class ListedModels implements Source {
  /** An order that does not depend on how the models were found. */
  public static final Comparator<BitSet> ORDER =
      (a, b) -> Arrays.compare(a.toLongArray(), b.toLongArray());

  private static final long serialVersionUID = 1L;

  private final BitSet[] models;

  /** The weight of each model and all before it. It rises strictly. */
  private final BigInteger[] sums;

  private final long seed;

  private ListedModels(BitSet[] models, BigInteger[] sums, long seed) {
    this.models = models;
    this.sums = sums;
    this.seed = seed;
  }

  /** Nothing if none of the formula's models, which these are, weighs anything. */
  public static Optional<Source> of(Formula formula, Collection<BitSet> all, long seed) {
    int[] counted = formula.projection();
    List<BitSet> models = new ArrayList<>();
    List<BigInteger> sums = new ArrayList<>();
    BigInteger sum = BigInteger.ZERO;
    for (BitSet model : all.stream().sorted(ORDER).toList()) {
      BigInteger weight = formula.weights().ofModel(model, counted);
      if (weight.signum() > 0) {
        sum = sum.add(weight);
        models.add(model);
        sums.add(sum);
      }
    }
    return models.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ListedModels(models.toArray(new BitSet[0]), sums.toArray(new BigInteger[0]), seed));
  }

  @Override
  public Items<BitSet> newWorker() {
    return new Items<>() {
      @Override
      public BitSet item(long index, StopSignal stop) {
        BigInteger point = new Xoshiro("listed", seed, index).nextBelow(sums[sums.length - 1]);
        int place = Arrays.binarySearch(sums, point);
        return models[place >= 0 ? place + 1 : -place - 1];
      }

      @Override
      public long steps() {
        return 0;
      }
    };
  }
}
