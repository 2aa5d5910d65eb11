package org.roundmc.internal.preprocess;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roundmc.internal.util.IntList;

/**
 * What preprocessing did to the models, where a count is not all that is wanted. What it would have
 * multiplied into the count is set aside instead. A literal's <i>name</i> is the one that it has in
 * the input, numbered as in {@link Literals}.
 *
 * <p>A model of the reduced formula and one of each part together extend to just one projected
 * model of the input and the {@link #units}. The {@link #symmetries} lead from those to all others.
 */
public final class Reconstruction {
  /**
   * A formula over some of the input's variables.
   *
   * @param names by variable, the name of its positive literal
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Part(Reduced reduced, int[] names) {}

  /**
   * Permutations of the counted literals, of which one takes a model to each value of a group.
   *
   * @param moves each as pairs of a literal and its image. The first is the identity
   */
  public record Symmetry(List<int[]> moves) implements Serializable {}

  /** Whether no counted variable may go as defined, so that each can still be asked about. */
  final boolean keepsCounted;

  private final IntList units = new IntList();
  private final List<int[]> xors = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<Symmetry> symmetries = new ArrayList<>();

  /** By variable of the input, the literal that it gave way to, or 0. */
  private final int[] equivalent;

  private int[] names;
  private boolean hiddenDiffer;

  /** Of no preprocessing yet. */
  public Reconstruction(int variables, boolean keepsCounted) {
    this.keepsCounted = keepsCounted;
    equivalent = new int[variables + 1];
    names = IntStream.rangeClosed(0, variables).map(v -> 2 * v).toArray();
  }

  /** For further preprocessing, which leaves this one as it is. */
  public Reconstruction copy() {
    Reconstruction copy = new Reconstruction(equivalent.length - 1, keepsCounted);
    copy.units.addAll(units.toArray());
    copy.xors.addAll(xors);
    copy.parts.addAll(parts);
    copy.symmetries.addAll(symmetries);
    System.arraycopy(equivalent, 0, copy.equivalent, 0, equivalent.length);
    copy.names = names.clone();
    copy.hiddenDiffer = hiddenDiffer;
    return copy;
  }

  /** The result of preprocessing, with its names. */
  public Part named(Reduced result) {
    return new Part(result, names);
  }

  /** Literals that were made true. */
  public int[] units() {
    return units.toArray();
  }

  /** XORs that the input implies, each of which gives one variable that elimination took out. */
  public List<int[]> xors() {
    return List.copyOf(xors);
  }

  /** The free variables and small components. */
  public List<Part> parts() {
    return List.copyOf(parts);
  }

  /** In the order of their breaking, so that they are undone from the last. */
  public List<Symmetry> symmetries() {
    return List.copyOf(symmetries);
  }

  /** The equivalent literal that gave way to no other. */
  public int representative(int name) {
    int literal = name;
    while (equivalent[literal >> 1] != 0) {
      literal = equivalent[literal >> 1] ^ (literal & 1);
    }
    return literal;
  }

  void fix(int literal, Role role) {
    if (role != Role.HIDDEN || !hiddenDiffer) {
      units.add(name(literal));
    }
  }

  void replace(int variable, int literal) {
    equivalent[names[variable] >> 1] = name(literal) ^ (names[variable] & 1);
  }

  void negate(int variable) {
    names[variable] ^= 1;
  }

  void solveFor(int[] xor) {
    xors.add(Arrays.stream(xor).map(this::name).toArray());
  }

  /** From now on, what holds of a hidden variable need not hold of it in the input. */
  void loosenHidden() {
    hiddenDiffer = true;
  }

  /** The images are by literal. */
  void breakSymmetry(List<int[]> images, Role[] role) {
    List<int[]> moves = new ArrayList<>(List.of(new int[0]));
    for (int[] image : images) {
      moves.add(
          IntStream.range(2, image.length)
              .filter(literal -> image[literal] != literal && role[literal >> 1] == Role.COUNTED)
              .flatMap(literal -> IntStream.of(name(literal), name(image[literal])))
              .toArray());
    }
    symmetries.add(new Symmetry(moves));
  }

  void setAside(Reduced part, int[] variables) {
    parts.add(new Part(part, namesOf(variables)));
  }

  /** These variables are called 1 to k from now on. */
  void renumber(int[] variables) {
    names = namesOf(variables);
  }

  private int[] namesOf(int[] variables) {
    int[] chosen = new int[variables.length + 1];
    for (int i = 0; i < variables.length; i++) {
      chosen[i + 1] = names[variables[i]];
    }
    return chosen;
  }

  private int name(int literal) {
    return names[literal >> 1] ^ (literal & 1);
  }
}
