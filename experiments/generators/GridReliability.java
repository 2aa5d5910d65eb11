import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Writes the formula whose projected models are the sets of working links that leave two opposite
 * corners of a grid disconnected, with their exact number in a comment. With a seed, each link has
 * its own chance of failing, and the weighted count is the chance that the corners are cut off.
 *
 * <p>Usage: {@code java GridReliability.java ROWS COLUMNS [SEED] > grid.cnf}
 */
public final class GridReliability {
  /** The exact count keeps one state for each way to connect a row. */
  private static final int MAX_COLUMNS = 10;

  private static final int MAX_ROWS = 1000;

  /** The label of the component that holds the source. */
  private static final int SOURCE = 0;

  /** The weights of a link's two states. */
  private record Link(BigDecimal works, BigDecimal fails) {
    static final Link PLAIN = new Link(BigDecimal.ONE, BigDecimal.ONE);

    BigDecimal weight(int working) {
      return working == 1 ? works : fails;
    }
  }

  private GridReliability() {}

  public static void main(String[] arguments) {
    if (!String.join(" ", arguments).matches("[0-9]{1,4} [0-9]{1,4}( [0-9]{1,9})?")) {
      usage();
    }
    int rows = Integer.parseInt(arguments[0]);
    int columns = Integer.parseInt(arguments[1]);
    if (rows < 2 || rows > MAX_ROWS || columns < 2 || columns > MAX_COLUMNS) {
      usage();
    }
    boolean weighted = arguments.length > 2;
    Random random = new Random(weighted ? Integer.parseInt(arguments[2]) : 0);
    List<Link> links = new ArrayList<>();
    while (links.size() < 2 * rows * columns - rows - columns) {
      BigDecimal fails = BigDecimal.valueOf(1 + random.nextInt(200), 3);
      links.add(weighted ? new Link(BigDecimal.ONE.subtract(fails), fails) : Link.PLAIN);
    }
    System.out.print(formula(rows, columns, links, weighted));
  }

  private static void usage() {
    System.err.println(
        "usage: java GridReliability.java ROWS COLUMNS [SEED], with 2 to "
            + MAX_ROWS
            + " rows and 2 to "
            + MAX_COLUMNS
            + " columns");
    System.exit(2);
  }

  /**
   * Each node gets a mark, which spreads along working links. The source is marked and the target
   * is not, and such marks exist exactly when no path joins the two.
   */
  private static String formula(int rows, int columns, List<Link> weights, boolean weighted) {
    int nodes = rows * columns;
    int links = weights.size();
    StringBuilder out = new StringBuilder();
    out.append("c Two-terminal reliability of a " + rows + " x " + columns + " grid.\n");
    out.append("c Variables 1 to " + links + " say which links work; the rest mark nodes.\n");
    out.append("c Counted: the sets of working links that leave opposite corners disconnected.\n");
    BigDecimal count = disconnected(rows, columns, weights);
    out.append("c exact count " + (weighted ? count.round(new MathContext(20)) : count) + "\n");
    out.append(weighted ? "c t pwmc\n" : "c t pmc\n");
    out.append("p cnf " + (links + nodes) + " " + (2 * links + 2) + "\nc p show");
    for (int link = 1; link <= links; link++) {
      out.append(" " + link);
    }
    out.append(" 0\n");
    for (int link = 1; link <= links && weighted; link++) {
      out.append("c p weight " + link + " " + weights.get(link - 1).works() + " 0\n");
      out.append("c p weight " + -link + " " + weights.get(link - 1).fails() + " 0\n");
    }
    out.append((links + 1) + " 0\n" + -(links + nodes) + " 0\n");
    int link = 0;
    for (int node = 0; node < nodes; node++) {
      int mark = links + 1 + node;
      if (node % columns > 0) {
        spread(++link, mark - 1, mark, out);
      }
      if (node >= columns) {
        spread(++link, mark - columns, mark, out);
      }
    }
    return out.toString();
  }

  private static void spread(int link, int mark, int otherMark, StringBuilder out) {
    out.append(-link + " " + -mark + " " + otherMark + " 0\n");
    out.append(-link + " " + mark + " " + -otherMark + " 0\n");
  }

  /** Adds node after node. A state labels the newest node of each column with its component. */
  private static BigDecimal disconnected(int rows, int columns, List<Link> links) {
    int used = 0;
    Map<List<Integer>, BigDecimal> ways = Map.of(List.of(SOURCE), BigDecimal.ONE);
    for (int node = 1; node < rows * columns; node++) {
      Link leftward = node % columns > 0 ? links.get(used++) : Link.PLAIN;
      Link upward = node >= columns ? links.get(used++) : Link.PLAIN;
      Map<List<Integer>, BigDecimal> next = new HashMap<>();
      for (Map.Entry<List<Integer>, BigDecimal> state : ways.entrySet()) {
        for (int left = 0; left <= (node % columns > 0 ? 1 : 0); left++) {
          for (int up = 0; up <= (node >= columns ? 1 : 0); up++) {
            next.merge(
                addNode(state.getKey(), columns, left == 1, up == 1),
                state.getValue().multiply(leftward.weight(left)).multiply(upward.weight(up)),
                BigDecimal::add);
          }
        }
      }
      ways = next;
    }
    return ways.entrySet().stream()
        .filter(state -> state.getKey().get(columns - 1) != SOURCE)
        .map(Map.Entry::getValue)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The labels are oldest first, so the node above is the first and the left one the last. */
  private static List<Integer> addNode(List<Integer> state, int columns, boolean left, boolean up) {
    List<Integer> labels = new ArrayList<>(state);
    labels.add(left ? state.get(state.size() - 1) : columns + 1);
    if (up) {
      int above = labels.get(0);
      int own = labels.get(state.size());
      labels.replaceAll(label -> label == Math.max(above, own) ? Math.min(above, own) : label);
    }
    if (labels.size() > columns) {
      labels.remove(0);
    }
    // Naming each component by its first place makes equal states meet.
    return labels.stream().map(l -> l == SOURCE ? SOURCE : labels.indexOf(l) + 1).toList();
  }
}
