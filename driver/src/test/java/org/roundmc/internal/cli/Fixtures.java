package org.roundmc.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;

/** Formulas whose counts are known without a counter, and the result of running a command. */
final class Fixtures {
  /** Three models. */
  static final String TINY = "p cnf 2 1\n1 2 0\n";

  private Fixtures() {}

  record Result(int code, String out, String err) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }
  }

  /** Words of this many bits with no two zeros in a row. */
  static String chain(int bits) {
    StringBuilder text = new StringBuilder("p cnf " + bits + " " + (bits - 1) + "\n");
    for (int v = 1; v < bits; v++) {
      text.append(v).append(' ').append(v + 1).append(" 0\n");
    }
    return text.toString();
  }

  /** A Fibonacci number. */
  static BigInteger chainCount(int bits) {
    BigInteger before = BigInteger.ONE;
    BigInteger count = BigInteger.TWO;
    for (int i = 1; i < bits; i++) {
      count = count.add(before);
      before = count.subtract(before);
    }
    return count;
  }

  /** Twenty-one pigeons in twenty holes, which no resolution solver refutes in a lifetime. */
  static String pigeons() {
    int holes = 20;
    StringBuilder clauses = new StringBuilder();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      for (int hole = 1; hole <= holes; hole++) {
        clauses.append(pigeon * holes + hole).append(' ');
      }
      clauses.append("0\n");
      for (int other = 0; other < pigeon; other++) {
        for (int hole = 1; hole <= holes; hole++) {
          clauses.append(-(pigeon * holes + hole) + " " + -(other * holes + hole) + " 0\n");
        }
      }
    }
    return "p cnf "
        + holes * (holes + 1)
        + " "
        + clauses.toString().lines().count()
        + "\n"
        + clauses;
  }

  /** Any count reports its progress on a machine that is slow enough. */
  static boolean isOnlyProgress(String err) {
    return err.lines().allMatch(line -> line.matches("roundmc: (.* so far|chose --method ).*"));
  }

  static String write(Path folder, String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "formula", ".cnf"), text).toString();
  }
}
