package org.roundmc.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.solver.ComponentSearch;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.UnionFind;

/** Cuts what the solver's assignment leaves of a component into independent ones, by union-find. */
final class ComponentSplitter {
  private static final int OUTSIDE = 0;

  /** The counted variables that the last split left in no clause. */
  int freeVariables;

  long steps;

  private final ComponentSearch search;
  private final boolean[] counted;
  private final int[][] longClauses;

  /** By variable, the higher variables with which it shares a binary clause. */
  private final int[][] higherNeighbours;

  /** By literal: 1 if true, 2 if open, and 0 if false or not of the component being split. */
  private final byte[] state;

  private final UnionFind sets;
  private final int[] group;
  private final IntList open = new IntList();

  /** Pairs of a surviving clause, complemented if shortened, and one of its open variables. */
  private final IntList surviving = new IntList();

  private final List<IntList> groupVariables = new ArrayList<>();
  private final List<IntList> groupClauses = new ArrayList<>();
  private byte[] key = new byte[64];
  private int keySize;

  ComponentSplitter(Formula formula, ComponentSearch search, boolean[] counted) {
    this.search = search;
    this.counted = counted;
    int size = formula.variables() + 1;
    IntList[] neighbours = new IntList[size];
    Arrays.setAll(neighbours, v -> new IntList(0));
    List<int[]> clauses = new ArrayList<>();
    for (int i = 0; i < formula.clauseCount(); i++) {
      int[] clause = Literals.fromDimacs(formula.clause(i));
      if (clause.length > 2 || (clause.length == 2 && clause[0] >> 1 == clause[1] >> 1)) {
        clauses.add(clause);
      } else if (clause.length == 2) {
        neighbours[Math.min(clause[0], clause[1]) >> 1].add(Math.max(clause[0], clause[1]) >> 1);
      }
    }
    longClauses = clauses.toArray(new int[0][]);
    higherNeighbours = new int[size][];
    Arrays.setAll(higherNeighbours, v -> neighbours[v].toArray());
    state = new byte[2 * size];
    sets = new UnionFind(size);
    group = new int[size];
  }

  /** The whole formula. */
  Component root() {
    int[] variables = new int[group.length - 1];
    int[] clauses = new int[longClauses.length];
    Arrays.setAll(variables, i -> i + 1);
    Arrays.setAll(clauses, i -> i);
    return new Component(variables, clauses, new Component.Key(new byte[0]));
  }

  /** Adds to each variable's score the clauses of the component that hold it. */
  void countOccurrences(Component component, int[] score) {
    for (int variable : component.variables()) {
      score[variable] = higherNeighbours[variable].length;
    }
    for (int variable : component.variables()) {
      for (int neighbour : higherNeighbours[variable]) {
        score[neighbour]++;
      }
    }
    for (int clause : component.clauses()) {
      for (int literal : longClauses[clause]) {
        score[literal >> 1]++;
      }
    }
    steps += component.variables().length + 2L * component.clauses().length;
  }

  /** The parts that hold a counted variable. The others are satisfiable, and so count 1. */
  List<Component> split(Component component) {
    readAssignment(component.variables());
    for (int i = 0; i < open.size(); i++) {
      joinNeighbours(open.get(i));
    }
    surviving.clear();
    for (int clause : component.clauses()) {
      joinClause(clause);
    }
    List<Component> parts = collect();
    for (int variable : component.variables()) {
      state[2 * variable] = OUTSIDE;
      state[2 * variable + 1] = OUTSIDE;
    }
    steps += 30 + 5L * component.variables().length + 5L * component.clauses().length;
    return parts;
  }

  private void readAssignment(int[] variables) {
    open.clear();
    for (int variable : variables) {
      if (search.isAssigned(variable)) {
        state[Literals.of(variable, search.isTrue(2 * variable))] = 1;
      } else {
        state[2 * variable] = 2;
        state[2 * variable + 1] = 2;
        sets.isolate(variable);
        group[variable] = -1;
        open.add(variable);
      }
    }
  }

  private void joinNeighbours(int variable) {
    int[] neighbours = higherNeighbours[variable];
    steps += neighbours.length;
    int root = sets.find(variable);
    for (int neighbour : neighbours) {
      if (state[2 * neighbour] == 2) {
        root = sets.join(root, neighbour);
      }
    }
  }

  private void joinClause(int clause) {
    int[] literals = longClauses[clause];
    int openLiterals = 0;
    for (int literal : literals) {
      if (state[literal] == 1) {
        return;
      }
      openLiterals += state[literal] >> 1;
    }
    steps += literals.length;
    int root = 0;
    for (int literal : literals) {
      if (state[literal] == 2) {
        root = root == 0 ? sets.find(literal >> 1) : sets.join(root, literal >> 1);
      }
    }
    surviving.add(openLiterals < literals.length ? ~clause : clause);
    surviving.add(root);
  }

  private List<Component> collect() {
    int groups = 0;
    for (int i = 0; i < open.size(); i++) {
      int root = sets.find(open.get(i));
      if (group[root] < 0) {
        if (groups == groupVariables.size()) {
          groupVariables.add(new IntList());
          groupClauses.add(new IntList());
        }
        groupVariables.get(groups).clear();
        groupClauses.get(groups).clear();
        group[root] = groups++;
      }
      groupVariables.get(group[root]).add(open.get(i));
    }
    for (int i = 0; i < surviving.size(); i += 2) {
      groupClauses.get(group[sets.find(surviving.get(i + 1))]).add(surviving.get(i));
    }
    freeVariables = 0;
    List<Component> parts = new ArrayList<>();
    for (int g = 0; g < groups; g++) {
      IntList variables = groupVariables.get(g);
      if (variables.size() == 1 && groupClauses.get(g).isEmpty()) {
        freeVariables += counted[variables.get(0)] ? 1 : 0;
      } else if (holdsCounted(variables)) {
        parts.add(pack(variables.toArray(), groupClauses.get(g).toArray()));
      }
    }
    return parts;
  }

  private boolean holdsCounted(IntList variables) {
    for (int i = 0; i < variables.size(); i++) {
      if (counted[variables.get(i)]) {
        return true;
      }
    }
    return false;
  }

  /** A clause that lost no literal follows from the variables, so the key leaves it out. */
  private Component pack(int[] variables, int[] clauses) {
    int most = 5 * (variables.length + clauses.length + 1);
    if (key.length < most) {
      key = new byte[most];
    }
    keySize = 0;
    int previous = 0;
    for (int variable : variables) {
      put(variable - previous);
      previous = variable;
    }
    put(0);
    previous = 0;
    for (int i = 0; i < clauses.length; i++) {
      if (clauses[i] < 0) {
        clauses[i] = ~clauses[i];
        put(clauses[i] - previous);
        previous = clauses[i];
      }
    }
    return new Component(variables, clauses, new Component.Key(Arrays.copyOf(key, keySize)));
  }

  private void put(int gap) {
    int rest = gap;
    for (; rest >= 0x80; rest >>= 7) {
      key[keySize++] = (byte) (rest | 0x80);
    }
    key[keySize++] = (byte) rest;
  }
}
