package org.roundmc.internal.sampling;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.outcome.Notes;

/** Sampling's claim as a note, since the blocks of a journal say nothing without their bound. */
final class ClaimNote {
  private static final String KIND = "sampled";

  private ClaimNote() {}

  static void write(Notes notes, Bounds bounds, Sampled sampled) {
    notes.writeSoon(
        KIND,
        () ->
            Stream.of(
                    bounds.lower(),
                    bounds.upper(),
                    sampled.bound(),
                    sampled.plannedSuccesses(),
                    sampled.successes(),
                    sampled.trials(),
                    sampled.endedSuccesses())
                .map(String::valueOf)
                .collect(Collectors.joining(" ")));
  }

  /** The latest that an earlier run wrote. */
  static Claim read(Notes notes) {
    List<String> all = notes.read(KIND);
    if (all.isEmpty()) {
      return Claim.NONE;
    }
    String[] fields = all.get(all.size() - 1).split(" ", -1);
    return new Claim(
        null,
        false,
        new Bounds(new BigInteger(fields[0]), new BigInteger(fields[1])),
        new Sampled(
            new BigInteger(fields[2]),
            Long.parseLong(fields[3]),
            Long.parseLong(fields[4]),
            Double.parseDouble(fields[5]),
            // Older journals lack it, and so give no guess.
            fields.length > 6 ? Long.parseLong(fields[6]) : 0));
  }
}
