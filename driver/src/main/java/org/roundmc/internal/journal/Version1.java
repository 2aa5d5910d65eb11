package org.roundmc.internal.journal;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.roundmc.Formula;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.Bytes;
import org.roundmc.internal.util.Sha256;

/** What is peculiar to a version-1 journal, which held the repetitions of one hashed formula. */
final class Version1 {
  static final String HASHED = "hashed ";

  private Version1() {}

  /** The option lines under which the first release ran as these settings do. */
  static List<String> options(Settings settings, String shared) {
    boolean hashing = settings.method() == Method.HASH;
    if (settings.effort().factor() != 1 || !(hashing || settings.method() == Method.AUTO)) {
      return List.of();
    }
    // Without preprocessing it hashed, whether or not --no-exact was given.
    return Stream.of(true, false)
        .filter(exact -> settings.preprocess() ? exact != hashing : hashing)
        .map(exact -> shared + " exact=" + exact + "\n")
        .toList();
  }

  /** Names what the cells were cut from, which this release may preprocess differently. */
  static String hashed(Formula formula) {
    MessageDigest digest = Sha256.newDigest();
    digest.update(Bytes.of(formula.variables(), formula.clauseCount(), formula.xorCount()));
    digest.update(Bytes.of(formula.projection()));
    for (int i = 0; i < formula.clauseCount(); i++) {
      digest.update(Bytes.of(formula.clause(i)));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      digest.update(Bytes.of(formula.xor(i)));
    }
    return HASHED + HexFormat.of().formatHex(digest.digest()) + "\n";
  }
}
