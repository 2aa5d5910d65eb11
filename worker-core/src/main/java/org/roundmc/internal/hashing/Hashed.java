package org.roundmc.internal.hashing;

import java.util.List;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.hashing.plan.Plan;

/** The plan, the number of hashed variables, and the finished repetitions by index. */
public record Hashed(Plan plan, int variables, List<Repetition> repetitions)
    implements Claim.Detail {}
