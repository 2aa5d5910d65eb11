import java.util.Random;
import java.util.stream.Collectors;

/**
 * Writes a random 3-CNF. With about two clauses to a variable it has many models and no structure,
 * so a few more variables double the time of an exact count.
 *
 * <p>Usage: {@code java RandomCnf.java VARIABLES CLAUSES SEED > random.cnf}
 */
public final class RandomCnf {
  private static final int WIDTH = 3;

  private RandomCnf() {}

  public static void main(String[] arguments) {
    if (!String.join(" ", arguments).matches("[0-9]{1,6}( [0-9]{1,6}){2}")
        || Integer.parseInt(arguments[0]) < WIDTH) {
      System.err.println("usage: java RandomCnf.java VARIABLES CLAUSES SEED; 3 variables or more");
      System.exit(2);
    }
    int variables = Integer.parseInt(arguments[0]);
    int clauses = Integer.parseInt(arguments[1]);
    Random random = new Random(Integer.parseInt(arguments[2]));
    StringBuilder out = new StringBuilder("c t mc\np cnf " + variables + " " + clauses + "\n");
    for (int clause = 0; clause < clauses; clause++) {
      out.append(
          random
              .ints(1, variables + 1)
              .distinct()
              .limit(WIDTH)
              .mapToObj(variable -> (random.nextBoolean() ? variable : -variable) + " ")
              .collect(Collectors.joining("", "", "0\n")));
    }
    System.out.print(out);
  }
}
