package org.roundmc.internal.budget;

/**
 * Every budget, with its reason. The unit is the step, about one memory access of 10 to 20 ns, so
 * no choice depends on a clock. A row has a fixed part and a part for each clause of the formula.
 *
 * <p>Changing a row, or how steps are charged, can change seeded counts.
 */
public enum Budget {
  // Preprocessing. Every formula pays, so the cheap techniques stay linear in its size.

  /** One choice of inputs for the gates: enough to test each variable a few times. */
  GATES(1_000_000, 400),
  /** One run of variable elimination: a few rounds over a circuit. */
  ELIMINATION(2_000_000, 600),
  /** Subsumption beside that run. It only tidies up, and so gets a quarter. */
  SUBSUMPTION(1_000_000, 150),
  /** Failed literals, which are quadratic on long chains of implications. */
  PROBING(1_000_000, 200),
  /** One automorphism: some dozens of rounds over the clauses. */
  SYMMETRY(2_000_000, 100),
  /** All of them: a second, which buys a factor of up to k! for k values. */
  SYMMETRIES(60_000_000, 0),
  /** The first model. No method can answer without one, so it may take seconds. */
  FIRST_MODEL(300_000_000, 0),
  /** Each further model for the backbone, which is worth having only if it comes easily. */
  DISTANT_MODEL(250_000, 20),
  /** What tests for the backbone may waste before they find a unit. */
  BACKBONE_CREDIT(1_000_000, 100),
  /** What each unit adds to that credit, since units come in crowds. */
  BACKBONE_REWARD(200_000, 0),
  /** All tests for the backbone, beside a multiple of what the first model took. */
  BACKBONE(100_000_000, 0),
  /** One random assignment of the support. One that is hard to decide is taken for no model. */
  DENSITY_SAMPLE(1_000_000, 0),
  /**
   * A support of up to so many variables gets Padoa's test unsampled, which is hardly more work.
   */
  SMALL_SUPPORT(40),
  /** One of Padoa's tests in the first pass. Most definitions need only propagation. */
  PADOA_TEST(600_000, 20),
  /** What fruitless tests may waste before one succeeds. */
  PADOA_CREDIT(20_000_000, 0),
  /** What each dropped variable adds to that credit: it halves every walk of a cell. */
  PADOA_REWARD(2_000_000, 0),
  /** All of Padoa's tests: seconds, because a cluster waits for them. */
  PADOA(400_000_000, 0),
  /** The clauses that one elimination may add, once gates are no longer needed whole. */
  GROWTH(4),
  /**
   * A component of more clauses is left to the methods: it would seldom end within the next row.
   */
  SMALL_COMPONENT_CLAUSES(400),
  /** Counting one small component. One that needs more is no longer small. */
  SMALL_COMPONENT(300_000, 0),
  /** Counting all of them. */
  SMALL_COMPONENTS(30_000_000, 500),
  /** Gaussian elimination: a dense system of some thousand rows. */
  GAUSS(100_000_000, 0),

  // Deeper preprocessing, for each round. Only a formula that has proved hard pays.

  /** Whether some literals can all hold. A few dozen conflicts settle most such questions. */
  IMPLICATION_TEST(20_000, 4),
  /** Choosing the support afresh, once. The tests are those of Padoa, on every visible variable. */
  FRESH_SUPPORT(10_000_000, 4000),
  /** Implied clauses: a search for each of a small formula, or propagation on a large one. */
  IMPLIED_CLAUSES(15_000_000, 400),
  /** Blocked clauses, which cost no more than a look at their resolvents. */
  BLOCKED_CLAUSES(1_000_000, 200),
  /** Padoa's test for hidden variables: each one found frees the branching. */
  HIDDEN_DEFINITIONS(20_000_000, 300),
  /** The growth for a hidden variable, which joins all its neighbours in the decomposition. */
  HIDDEN_GROWTH(8),
  /** The percent of its size that a round must take off a formula to earn another. */
  ROUND_GAIN(3),
  /** No further round begins after this much. */
  DEEP_ROUNDS(120_000_000, 0),

  // The choice of method. This is serial work too.

  /** A count that needs no more is over before a bound or a longer exact try could pay. */
  QUICK_COUNT(120_000_000, 0),

  /** One that needs more is worth a cluster, which may start. */
  LONG_COUNT(500_000_000, 0),

  /** No turn is due beyond this: a count of minutes belongs on all cores, and turns are on one. */
  LAST_DUE(8_000_000_000L, 0),

  /** The bounded count on one core. What it has learnt is lost when it goes on in cubes. */
  BOUNDED_COUNT(1_000_000_000, 0),

  /** The pilot's first turn is its share of this: two seconds, within which most counts end. */
  FIRST_PILOT(130_000_000, 0),

  /** The most that the pilot repetition gets: one that needs more is better run on all cores. */
  PILOT(600_000_000, 0),

  /** The variables that chains may add, beyond which hashing is slower than the others ever are. */
  CHAIN_VARIABLES(400),

  /** The models that listing keeps at most, and the literals of their blocking clauses. */
  LISTED_MODELS(100_000),
  LISTED_LITERALS(20_000_000),

  /** What listing may spend beyond its share: less than Spark's start. */
  LISTING(2_000_000, 0),

  /** What the exact counter may spend beyond its share: about what warming it up costs anyway. */
  EXACT_GLANCE(500_000, 0),

  /** What it gets at once on a narrow formula, unless a count is quick: a few seconds. */
  EXACT_NARROW(120_000_000, 0),

  /** A narrow formula has at most this width, and so many times that in variables. */
  NARROW_WIDTH(24),
  NARROW_LENGTH(10),

  /** A method's turn in a race on one thread: long enough for its data to stay in the cache. */
  RACE_TURN(5_000_000),

  // Hashing. These change no repetition's result.

  /** A tour's shortest trial. Where cells cost less, it could not make up for being compiled. */
  TOUR_TRIAL(750_000),

  /** The bytes that each thread adds to the cover: some hundred thousand cubes. */
  COVER_BYTES(48 << 20),

  // Exact counting.

  /** The first turn: enough to decompose, load, and count an easy formula. */
  EXACT_FIRST_TURN(200_000, 220),

  /** Counting before any deeper preprocessing: about what that would cost. */
  EXACT_FIRST_TRY(10_000_000, 200),
  /** About the steps in all once it has preprocessed more deeply, and started again. */
  EXACT_PREPARED(40_000_000, 800),

  /** Counting after it, before all cores take over: about what starting Spark costs. */
  EXACT_SECOND_TRY(60_000_000, 0),
  /** A tree decomposition for the first try. */
  QUICK_DECOMPOSITION(100_000, 150),
  /** One for a count that has proved hard, where each variable off the width can halve the work. */
  DECOMPOSITION(15_000_000, 500),
  /** Between two reports of progress: a fraction of a second. */
  PROGRESS_TURN(10_000_000),
  /** The variables of the largest component that is counted by its truth table. */
  TABLE_VARIABLES(12),
  /** Up to so many, that table is one word, which is quicker to fill than to look up. */
  UNCACHED_VARIABLES(6),
  /** A component of up to so many variables is not worth sharing with other cores. */
  UNSHARED_VARIABLES(24),
  /** Above so many, scoring a component's short clauses at each node costs more than it gains. */
  SCORED_VARIABLES(400),
  /** Up to this width a count along the decomposition can end, so that it decides the branching. */
  FEASIBLE_WIDTH(64),
  /** It does so only with this percent of its width in variables: fewer would split off little. */
  FEASIBLE_LENGTH(225),
  /** Up to this width, halving the tree again and again beats working along it. */
  HALVED_WIDTH(2),
  /** Weights of up to so many bits in all are counted in integers, and not in floating point. */
  INTEGER_BITS(40),
  /** The bytes of the cache while methods compete: fixed, so that no heap sways the choice. */
  TRIAL_CACHE(160 << 20),

  /** Forward checking needs so many binary clauses for each longer one. Gates have two. */
  FORWARD_BINARY(4),
  /** The most variables, and longer clauses, that it takes: its table grows as their square. */
  FORWARD_SIZE(4096),
  /** The most clauses in which it looks for digits, which no count should notice. */
  DIGIT_CLAUSES(50_000),
  /**
   * Up to this mean length of the longer clauses, a lookahead has few literals to try, and pays.
   */
  LOOKAHEAD_LENGTH(4),
  /** For so many nodes after a model more are likely, and a counted variable parts them best. */
  NEAR_A_MODEL(4),
  /** So many nodes after the last one, the work is refuting, and a lookahead may pay. */
  FAR_FROM_A_MODEL(30),
  /** The words of its table of projections: 64 MB. */
  PROJECTION_WORDS(1 << 23),
  /** How often it may meet each of them again, before it takes the counted variables first. */
  REPEATS(300),
  /** Until it has met so many models, hashing would have had to find as many, at a higher cost. */
  FEW_MODELS(4000),
  /** Its first turn: enough to load the formula, and to tell a hopeless tree. */
  FORWARD_FIRST_TURN(500_000, 20),

  // Sampling. The bound is serial work, in stages that each cost twice the last.

  /** The first stage of the bound: enough to tell an easy formula from a hopeless one. */
  FIRST_BOUND(2_000_000, 500),
  /** A stage that no cluster minds waiting for. */
  QUICK_BOUND(64_000_000, 0),
  /** All stages: half a minute or so, because a cluster waits for them. */
  BOUND(2_000_000_000, 0),
  /** The entries in all tables. Each takes about 8 bytes while tuning, and 2 on an executor. */
  BOUND_ENTRIES(1 << 25, 0),
  /** The variables in one table, which an int must index. Effort leaves it alone. */
  BOUND_VARIABLES(26),
  /** The least work that is worth a task of trials. Effort leaves it alone. */
  BLOCK_OF_TRIALS(2_000_000),

  // Descents. These change no count.

  /** All of {@code --method bounds}: some seconds of one core. */
  DESCENTS(300_000_000, 0),

  /** The first descents: enough to load a solver, and to go down once. */
  FIRST_DESCENT(50_000, 20),

  /** The longest: a second or so, beyond which a round gets more of them. */
  LONGEST_DESCENT(50_000_000, 500),

  /** The nodes that one keeps at a level. A larger number still would be lost on its chances. */
  POPULATION(1L << 32),

  /** The entries in the tables of their upper bound, which must leave the heap to the count. */
  CEILING_ENTRIES(1 << 21, 0),

  /** What they may still take once a count is stopped, if they have not had that much. */
  LAST_WORD(8_000_000),

  // Samples and marginals.
  /** The first turn of random points, and 0 for none. */
  POINTS(300_000, 0),

  /** What compiling may spend beyond its share, since its samples are exactly uniform. */
  CIRCUIT_GLANCE(10_000_000, 0),
  /** Its longest turn, after which it looks at its size: a second or so. */
  CIRCUIT_TURN(60_000_000),
  /** The bytes of its cache: fixed, so that no heap changes the circuit, and so the samples. */
  CIRCUIT_CACHE(256 << 20, 0),
  /** Beyond so many edges, which take some 30 bytes each to evaluate, other methods take over. */
  CIRCUIT_EDGES(30_000_000, 0),
  /** Compiling for marginals, before a count tells whether they can be exact: some seconds. */
  MARGINALS_FIRST_TRY(400_000_000, 0),

  // Tasks. These change no result.

  /** The milliseconds before contenders work side by side. Until then the compiler needs a core. */
  ALONE_MILLIS(1000),
  /** A piece of an exact count while cores may go hungry: a hundred times a task's overhead. */
  PIECE(6_000_000),
  /** A repetition or a search for models while cores stand idle, before it is split: 2 s. */
  UNSPLIT(150_000_000),
  /** A sub-cell, before it is split again and its work is lost: some seconds. */
  SUB_CELL(200_000_000),
  /** Any task: about a minute, which is the most that a stopped count loses on each core. */
  LONGEST_TASK(3_000_000_000L),

  // The solver's schedule, mostly in conflicts. Effort leaves these alone; tests force them.

  /** The unit of Luby's restarts in the stable mode. */
  RESTART_UNIT(512),
  /** The steps of one question, before a lookahead may compete. Most end long before. */
  BEFORE_LOOKAHEAD(1_000_000),
  /** Until learnt clauses are first reduced, as in Glucose. */
  FIRST_REDUCTION(2000),
  /**
   * Between the exact counter's reductions, plus one a variable: it propagates more than it learns.
   */
  COUNTER_REDUCTION(300);

  final long fixed;
  final long perClause;
  final boolean scaled;

  Budget(long fixed, long perClause) {
    this.fixed = fixed;
    this.perClause = perClause;
    scaled = true;
  }

  Budget(long unscaled) {
    fixed = unscaled;
    perClause = 0;
    scaled = false;
  }
}
