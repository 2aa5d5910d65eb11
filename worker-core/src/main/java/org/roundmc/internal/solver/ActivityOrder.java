package org.roundmc.internal.solver;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.orders.VarOrderHeap;

/**
 * Sat4j's activity order with phase saving, on a heap of plain ints that can be confined to some
 * variables.
 */
final class ActivityOrder extends VarOrderHeap {
  private static final long serialVersionUID = 1L;
  private static final int OUTSIDE = -1;
  private static final int BARRED = -2;
  private static final double DECAY = 0.95;
  private static final double PATIENT_DECAY = 0.995;
  private static final double RESCALE = 1e100;

  private final transient Assignment assignment;
  private final int[] queue;
  private final int[] position;

  /** By variable, the literal that it last had. */
  private final int[] phase;

  private final transient IntList scope = new IntList();
  private int size;
  private double increment = 1;
  private double decay = DECAY;

  /** Decides on the variables 1 to {@code variables}, lowest first until there are conflicts. */
  ActivityOrder(Assignment assignment, int variables) {
    this.assignment = assignment;
    queue = new int[variables];
    position = new int[assignment.nVars() + 1];
    phase = new int[position.length];
    activity = new double[position.length];
    Arrays.fill(position, BARRED);
    int[] all = new int[variables];
    for (int v = 1; v <= variables; v++) {
      all[v - 1] = v;
      phase[v] = 2 * v + 1;
      activity[v] = 1e-6 / v;
    }
    confineTo(all);
  }

  /** From now on only these variables are decided. */
  void confineTo(int[] variables) {
    clear();
    for (int variable : variables) {
      admit(variable);
    }
  }

  /** From now on only the variables that are admitted again are decided. */
  void clear() {
    while (!scope.isEmpty()) {
      position[scope.pop()] = BARRED;
    }
    size = 0;
  }

  void admit(int variable) {
    if (position[variable] == BARRED) {
      scope.add(variable);
      position[variable] = OUTSIDE;
      if (assignment.isUnassigned(2 * variable)) {
        insert(variable);
      }
    }
  }

  /** Under dense rows every conflict looks alike, and only a long memory tells variables apart. */
  void setPatient(boolean on) {
    decay = on ? PATIENT_DECAY : DECAY;
  }

  /** The variable's next decision will make this literal true. */
  void prefer(int literal) {
    phase[literal >> 1] = literal;
  }

  @Override
  public int select() {
    while (size > 0) {
      int variable = queue[0];
      position[variable] = OUTSIDE;
      if (--size > 0) {
        siftDown(queue[size]);
      }
      if (assignment.isUnassigned(2 * variable)) {
        return phase[variable];
      }
    }
    return ILits.UNDEFINED;
  }

  @Override
  public void undo(int variable) {
    if (position[variable] == OUTSIDE) {
      insert(variable);
    }
  }

  @Override
  public void updateVar(int literal) {
    int variable = literal >> 1;
    activity[variable] += increment;
    if (position[variable] > 0) {
      siftUp(variable, position[variable]);
    }
  }

  @Override
  public void varDecayActivity() {
    increment /= decay;
    if (increment > RESCALE) {
      for (int v = 0; v < activity.length; v++) {
        activity[v] /= RESCALE;
      }
      increment /= RESCALE;
    }
  }

  /** In units of one recent conflict. */
  @Override
  public double varActivity(int literal) {
    return activity[literal >> 1] / increment;
  }

  /** Phases are saved on backtracking instead. */
  @Override
  public void assignLiteral(int literal) {}

  private void insert(int variable) {
    siftUp(variable, size++);
  }

  private void siftUp(int variable, int from) {
    double key = activity[variable];
    int at = from;
    while (at > 0 && activity[queue[(at - 1) >> 1]] < key) {
      place(queue[(at - 1) >> 1], at);
      at = (at - 1) >> 1;
    }
    place(variable, at);
  }

  private void siftDown(int variable) {
    double key = activity[variable];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activity[queue[child + 1]] > activity[queue[child]]) {
        child++;
      }
      if (activity[queue[child]] <= key) {
        break;
      }
      place(queue[child], at);
      at = child;
    }
    place(variable, at);
  }

  private void place(int variable, int at) {
    queue[at] = variable;
    position[variable] = at;
  }
}
