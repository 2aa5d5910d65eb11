package org.roundmc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Formulas whose counts are known without a counter, and commands run in this JVM. */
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

  static void assertRefused(Result result, String words) {
    assertEquals(2, result.code(), result.err());
    assertEquals("", result.out());
    assertEquals(1, result.err().lines().count(), result.err());
    assertTrue(result.err().contains(words), result.err());
  }

  static Result through(String link, Path folder, String line, String formula) throws IOException {
    System.setProperty("roundmc." + link, "true");
    try {
      return run(folder, line, formula);
    } finally {
      System.clearProperty("roundmc." + link);
    }
  }

  /** The formula is in a file if the line has FILE, and else on stdin. */
  static Result run(Path folder, String line, String formula) throws IOException {
    String file = write(folder, formula);
    String[] args =
        Stream.of(line.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("FILE", file))
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream realIn = System.in;
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    System.setIn(new ByteArrayInputStream((line.contains("FILE") ? "" : formula).getBytes(UTF_8)));
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      return new Result(Main.run(args), out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setIn(realIn);
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }
}
