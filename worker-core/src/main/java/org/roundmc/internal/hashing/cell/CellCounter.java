package org.roundmc.internal.hashing.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.linear.AffineSpace;
import org.roundmc.internal.linear.Echelon;
import org.roundmc.internal.linear.HashStream;
import org.roundmc.internal.linear.Xors;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * The paper's BoundedSAT for the cells of one formula, hashed over its projection.
 *
 * <p>It keeps the loaded solver and the models found from cell to cell, and the elimination from
 * cell to cell of one hash. None of this changes a count. Not thread-safe; it stays usable after
 * being stopped.
 */
public final class CellCounter {
  /** How to count. Only tests and benchmarks ask for SEARCH, WALK or TOUR. */
  public enum Mode {
    CHEAPER,
    SEARCH,
    WALK,
    TOUR,
    SAT4J
  }

  /** Models that outlive their hash. Of a formula with few, they are soon most. */
  private static final int REMEMBERED = 4096;

  private static final int FEW_ROWS = 9;

  private final Formula formula;
  private final int[] hashed;
  private final int[] index;
  private final Ways ways;
  private final Meter elimination = new Meter(StopSignal.NEVER);
  private final Echelon formulaRows;

  /** Models found so far: under earlier hashes, and from {@link #firstOfHash} on under this one. */
  private final List<BitSet> found = new ArrayList<>();

  private int firstOfHash;
  private volatile int mostInOneCell;
  private @Nullable SplitRows split;
  private @Nullable HashStream hash;
  private Echelon rows;
  private long hashSeed;
  private int hashRepetition;

  public CellCounter(Formula formula, Mode mode, Effort effort) {
    this(formula, mode, effort, new Commons());
  }

  /** All who are given the same commons must be given the same formula. */
  public CellCounter(Formula formula, Mode mode, Effort effort, Commons commons) {
    this.formula = Xors.fitForMatrix(formula);
    hashed = formula.projection();
    index = new int[this.formula.variables() + 1];
    Arrays.fill(index, -1);
    for (int i = 0; i < hashed.length; i++) {
      index[hashed[i]] = i;
    }
    ways = new Ways(this.formula, mode, hashed, index, commons, effort);
    formulaRows = Xors.asRows(this.formula, hashed, elimination);
    rows = formulaRows;
  }

  public int hashedVariables() {
    return hashed.length;
  }

  /** The work done so far, the same on every machine. */
  public long steps() {
    return ways.steps() + elimination.steps();
  }

  /** The part of that which later cells need not repeat, as long as the cover fits its memory. */
  public long unrepeatedSteps() {
    return ways.unrepeatedSteps();
  }

  /** The formula has at least so many models. Any thread may ask. */
  public int modelsSeen() {
    return mostInOneCell;
  }

  /** The distinct models that it remembers. Bit i is the i-th hashed variable. */
  public List<BitSet> models() {
    return found.stream().distinct().toList();
  }

  /** The models of the whole formula, up to {@code limit}; nothing if the budget ends first. */
  public OptionalInt countAll(int limit, long budget, StopSignal stop) {
    long deadline = steps() + budget;
    return size(models(formulaRows.solve(stop), limit, deadline, stop));
  }

  /** Chooses the hash whose cells are counted from now on. */
  public void useHash(long seed, int repetition) {
    if (hash == null || seed != hashSeed || repetition != hashRepetition) {
      hash = new HashStream(seed, repetition, hashed.length);
      hashSeed = seed;
      hashRepetition = repetition;
      rows = formulaRows.prefix(formulaRows.size());
      found.subList(0, Math.max(0, found.size() - REMEMBERED)).clear();
      firstOfHash = found.size();
    }
  }

  /** Answers a probe; nothing if the budget ends first, and then what was found is kept. */
  public OptionalInt count(Probe probe, long budget, StopSignal stop) {
    return count(probe, SubCell.WHOLE, budget, stop);
  }

  /** The same for one part of the probe's cell. */
  public OptionalInt count(Probe probe, SubCell part, long budget, StopSignal stop) {
    return size(models(probe, part, budget, stop));
  }

  /** The models of a probe's cell, up to its limit. Bit i is the i-th hashed variable. */
  public List<BitSet> list(Probe probe, StopSignal stop) {
    return models(probe, SubCell.WHOLE, Effort.UNLIMITED, stop).orElseThrow().inOrder;
  }

  private static OptionalInt size(Optional<Models> models) {
    return models.isPresent() ? OptionalInt.of(models.get().size()) : OptionalInt.empty();
  }

  private Optional<Models> models(Probe probe, SubCell part, long budget, StopSignal stop) {
    if (hash == null) {
      throw new IllegalStateException("no hash was chosen");
    }
    long deadline = steps() + budget;
    int size = formulaRows.size() + probe.hashes() + (probe.outerHalf() ? 1 : 0);
    while (rows.size() < size) {
      stop.check();
      if (steps() >= deadline) {
        return Optional.empty();
      }
      rows.add(hash.row(rows.size() - formulaRows.size()));
    }
    Echelon cell = rows.prefix(size);
    if (probe.outerHalf()) {
      cell.negateLastRow();
    }
    if (part.rows() > 0) {
      splitRows().append(cell, part.rows(), part.index());
    }
    return models(cell.solve(stop), probe.limit(), deadline, stop);
  }

  /** Identifies the variables by which cells are cut into sub-cells, and their order. */
  public long splitOrder() {
    return splitRows().fingerprint();
  }

  private SplitRows splitRows() {
    if (split == null) {
      split = new SplitRows(formula, hashed);
    }
    return split;
  }

  private Optional<Models> models(AffineSpace space, int limit, long deadline, StopSignal stop) {
    stop.check();
    if (space.isEmpty()) {
      return Optional.of(new Models());
    }
    Cell cell = new Cell(space, index, hashed.length);
    Models models = new Models();
    // A model from another hash is in this cell only by chance.
    int from = space.rank() - formulaRows.size() <= FEW_ROWS ? 0 : firstOfHash;
    for (int i = found.size() - 1; i >= from && models.size() < limit; i--) {
      elimination.addOperations(8 + cell.dimension());
      if (cell.contains(found.get(i))) {
        models.add(found.get(i));
      }
    }
    int known = models.size();
    if (known >= limit) {
      return Optional.of(models);
    }
    if (ways.lacksModel(cell)) {
      Cell whole = new Cell(formulaRows.solve(stop), index, hashed.length);
      ways.findModel(whole, deadline - steps(), stop);
    }
    try {
      return ways.fill(cell, models, limit, deadline - steps(), stop)
          ? Optional.of(models)
          : Optional.empty();
    } finally {
      mostInOneCell = Math.max(mostInOneCell, models.size());
      found.addAll(models.inOrder.subList(known, models.size()));
    }
  }
}
