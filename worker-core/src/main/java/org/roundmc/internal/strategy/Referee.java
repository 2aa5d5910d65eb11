package org.roundmc.internal.strategy;

import org.roundmc.internal.contender.Context;

/** Settles which of several contenders gives the answer. */
interface Referee {
  /** What this method's contender must be made with. */
  Context contextOf(Method method);

  /** If it returns and a contender has the answer, that is the only one left in the field. */
  void run(Field field);
}
