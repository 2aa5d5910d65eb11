package org.roundmc.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.roundmc.Formula;
import org.roundmc.internal.dimacs.DimacsWriter;

/** Runs small counts, so that the launcher can see which classes to put in its archive. */
public final class Rehearsal {
  private static final int VARIABLES = 40;

  private Rehearsal() {}

  /** The one argument is {@code spark} or {@code threads}. */
  public static void main(String[] args) throws IOException {
    Path file = Files.createTempFile("rehearsal", ".cnf.gz");
    write(formula(), file);
    String name = file.toString();
    String engine = args[0].equals("spark") ? "--master=local[2]" : "--no-spark";
    int worst = Main.run(name, "--no-spark", "-e", "0.8", "-s", "1", "--format", "json");
    worst |= Main.run(name, engine, "--no-exact", "-d", "0.01", "--timeout", "120");
    worst |= Main.run(name, "--threads", "1", "--no-exact", "-d", "0.001");
    worst |= Main.run(name, "--no-spark", "--no-preprocess", "--method", "sample");
    worst |= Main.run(name, "--no-spark", "--method", "exact", "--effort", "0.001");
    worst |= Main.run(name, "--no-spark", "--effort", "0.001");
    worst |= Main.run(name, "--threads", "1", "--method", "bounds", "--effort", "0.001");
    worst |= Main.run("sample", name, "--no-spark", "--method", "hash", "--format", "json");
    worst |= Main.run("sample", name, "--no-spark");
    worst |= Main.run("marginals", name, "--no-spark");
    // Its cells are wide enough for a cover.
    write(threeSat(64, 170), file);
    worst |= Main.run(name, "--no-spark", "--no-exact");
    worst |= Main.run(name, "--threads", "1", "-d", "0.001", "--effort", "0.02");
    // Hard enough for a lookahead.
    write(threeSat(170, 790), file);
    worst |= Main.run(name, "--no-spark");
    write(Formula.builder().variables(9).clause(1, 2, 3).build(), file);
    worst |= Main.run(name, "--threads", "1", "-d", "0.001", "--no-preprocess");
    Files.delete(file);
    System.exit(worst);
  }

  private static void write(Formula formula, Path file) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      DimacsWriter.write(formula, out);
    }
  }

  private static Formula threeSat(int variables, int clauses) {
    Random random = new Random(1);
    Formula.Builder formula = Formula.builder();
    for (int i = 0; i < clauses; i++) {
      formula.clause(random.ints(3, -variables, variables).map(l -> l < 0 ? l : l + 1).toArray());
    }
    return formula.build();
  }

  /** Loose enough to need hashing, with gates and XORs for preprocessing to find. */
  private static Formula formula() {
    Random random = new Random(1);
    Formula.Builder formula = Formula.builder().xor(1, 2, 3, 4, 5);
    formula.clause(6, 7, 8).clause(6, -7, -8).clause(-6, 7, -8).clause(-6, -7, 8);
    for (int v = 1; v <= VARIABLES; v++) {
      int a = 1 + random.nextInt(VARIABLES);
      int b = 1 + random.nextInt(VARIABLES);
      int gate = VARIABLES + v;
      formula.clause(-gate, a).clause(-gate, b).clause(gate, -a, -b);
      formula.clause(-gate, v, -(v % VARIABLES + 1));
    }
    return formula.build();
  }
}
