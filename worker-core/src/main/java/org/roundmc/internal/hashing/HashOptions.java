package org.roundmc.internal.hashing;

import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.hashing.schedule.Split;

/** What a count asks of hashing. The split and the solver change no result. */
public record HashOptions(Plan plan, double epsilon, Split split, CellSolver solver) {}
