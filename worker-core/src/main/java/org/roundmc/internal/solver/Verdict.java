package org.roundmc.internal.solver;

/** How a search ended. */
public enum Verdict {
  SATISFIABLE,
  UNSATISFIABLE,
  OUT_OF_BUDGET
}
