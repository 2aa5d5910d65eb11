package org.roundmc.internal.hashing.cell;

import java.util.ArrayList;
import java.util.List;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

/**
 * Finds a cell's models by going down the {@link Cover} until the cell has few points in a cube,
 * and sieving those. It takes one cell at a time, in as many turns as its caller likes.
 */
final class Tour {
  private static final long STEPS_BETWEEN_POLLS = 100_000;

  /**
   * The operations for a block's survivors, beyond which smaller cubes are cheaper. A cube stays
   * split for all later cells, so a bar that chance can pass would deepen the cover until it is
   * full.
   */
  private static final double SURVIVING = 16_000;

  /** What is built once serves about so many cells, at the least. */
  private static final int REUSES = 8;

  /** The cubes to sieve before a forecast. */
  private static final int TELLING = 8;

  private final Cover cover;
  private final PointCheck check;
  private final Sieve sieve;
  private final Survivors survivors;
  private final int variables;
  private final List<Frame> frames = new ArrayList<>();
  private int depth;
  private long operations;

  /** Of the cell at hand: a guess at the share that is done, and the steps so far. */
  private double done;

  private long sievedCubes;
  private long building;
  private long walking;

  private enum Step {
    SIEVE,
    FIND_FIRST,
    FIND_SECOND,
    ENTER_SECOND,
    LEAVE
  }

  /** A cube on the way down, with the cell's points in it. */
  private static final class Frame {
    final Slice slice;
    Cube cube = Cube.EMPTY;
    Cube first = Cube.EMPTY;
    Cube second = Cube.EMPTY;
    Step next = Step.SIEVE;
    double share;

    Frame(int variables) {
      slice = new Slice(variables);
    }
  }

  Tour(Cover cover, PointCheck check, int variables) {
    this.cover = cover;
    this.check = check;
    this.variables = variables;
    sieve = new Sieve(variables);
    survivors = new Survivors(check, variables);
  }

  /** The work done outside the {@link PointCheck}. */
  long ownSteps() {
    return cover.steps()
        + (operations + sieve.operations + survivors.operations) / Meter.OPERATIONS_PER_STEP;
  }

  /** The part of that which later cells need not repeat: most of what went into the cover. */
  long unrepeatedSteps() {
    return (REUSES - 1) * cover.steps() / REUSES;
  }

  void begin(Cell cell) {
    Frame root = frame(0);
    root.slice.set(cell);
    // In a small cell, chance alone fixes variables.
    boolean cut = cell.dimension() > Sieve.WIDEST;
    root.cube = cover.root(cut ? root.slice.constants(variables) : new int[0]);
    root.next = Step.SIEVE;
    root.share = 1;
    operations += (long) (cell.dimension() + 1) * variables;
    survivors.clear();
    depth = 0;
    done = 0;
    sievedCubes = 0;
    building = 0;
    walking = 0;
  }

  /** Adds models until there are {@code limit} or no more; false if the budget ended first. */
  boolean run(Models models, int limit, long budget, StopSignal stop) {
    long start = steps();
    long built = cover.steps();
    while (!isOver() && models.size() < limit && steps() - start < budget) {
      stop.check();
      long poll = Math.min(start + budget, steps() + STEPS_BETWEEN_POLLS);
      while (depth >= 0 && survivors.size() < 64 && steps() < poll) {
        advance(start + budget - steps(), stop);
      }
      if (survivors.size() > 0) {
        survivors.check(models, limit, start + budget - steps(), stop);
      }
    }
    building += cover.steps() - built;
    walking += steps() - start - (cover.steps() - built);
    return isOver() || models.size() >= limit;
  }

  /** What each cell like this one would cost, by the part of it that is done. */
  double forecast(boolean finished) {
    if (!finished && (sievedCubes < TELLING || done == 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double share = finished ? 1 : done;
    boolean fits = cover.fullness() < share;
    // Cubes that were there already were cheap, but their successors have yet to be built.
    double build = finished ? (double) building : (double) cover.steps();
    return ((double) walking + build / (fits ? REUSES : 1)) / share;
  }

  private long steps() {
    return ownSteps() + check.steps();
  }

  private boolean isOver() {
    return depth < 0 && survivors.size() == 0;
  }

  /** Takes the deepest cube one step further. */
  private void advance(long budget, StopSignal stop) {
    Frame frame = frames.get(depth);
    switch (frame.next) {
      case SIEVE -> {
        boolean sieved = sieved(frame.cube, frame.slice);
        sievedCubes += sieved ? 1 : 0;
        done += sieved ? frame.share : 0;
        frame.next = sieved ? Step.LEAVE : Step.FIND_FIRST;
      }
      case FIND_FIRST -> {
        Cube half = cover.half(frame.cube, true, budget, stop);
        if (half != null) {
          frame.first = half;
          frame.next = Step.FIND_SECOND;
        }
      }
      case FIND_SECOND -> {
        Cube half = cover.half(frame.cube, false, budget, stop);
        if (half != null) {
          // The larger half goes first: it has more models, and tells more of the cost.
          boolean swap = shareOf(frame.first, half) < 0.5;
          frame.second = swap ? frame.first : half;
          frame.first = swap ? half : frame.first;
          double share = frame.share * shareOf(frame.first, frame.second);
          frame.share -= share;
          frame.next = Step.ENTER_SECOND;
          enter(frame, frame.first, share);
        }
      }
      case ENTER_SECOND -> {
        frame.next = Step.LEAVE;
        enter(frame, frame.second, frame.share);
      }
      case LEAVE -> depth--;
    }
  }

  private void enter(Frame parent, Cube half, double share) {
    Frame frame = frame(depth + 1);
    Slice whole = parent.slice;
    operations += 16 + (long) half.literals.length * (4 + whole.dimension * whole.words / 2);
    if (half == Cube.EMPTY || !frame.slice.set(whole, half.literals)) {
      done += share;
      return;
    }
    frame.cube = half;
    frame.share = share;
    frame.next = Step.SIEVE;
    depth++;
  }

  /** False if the cube had better be split. */
  private boolean sieved(Cube cube, Slice slice) {
    if (slice.dimension > Sieve.WIDEST || slice.dimension >= cube.tooWide) {
      return false;
    }
    char[] clauses = cover.clauses(cube);
    if (clauses == null) {
      return true;
    }
    sieve.load(slice);
    for (int block = 0; block < 1 << Math.max(0, slice.dimension - Sieve.BLOCK); block++) {
      int left = sieve.run(block, clauses, survivors.cost());
      if (block == 0 && left > 1 && left * survivors.cost() > SURVIVING) {
        cube.tooWide = slice.dimension;
        return false;
      }
      if (left > 0) {
        survivors.add(slice, block, sieve);
      }
    }
    return true;
  }

  /** Of the work in two halves, a guess at the first one's share. */
  private static double shareOf(Cube first, Cube second) {
    if (first == Cube.EMPTY || second == Cube.EMPTY) {
      return first == Cube.EMPTY ? 0 : 1;
    }
    int more = first.literals.length - second.literals.length;
    double odds = 1 + Math.abs(more) * (1 + Math.abs(more) / 8.0) / 4;
    return more > 0 ? 1 / (1 + odds) : odds / (1 + odds);
  }

  private Frame frame(int at) {
    if (at == frames.size()) {
      frames.add(new Frame(variables));
    }
    return frames.get(at);
  }
}
