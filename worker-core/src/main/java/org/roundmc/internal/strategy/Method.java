package org.roundmc.internal.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.descent.DescentContender;
import org.roundmc.internal.exact.ExactCounters;
import org.roundmc.internal.exact.SmallComponents;
import org.roundmc.internal.hashing.HashContender;
import org.roundmc.internal.sampling.SampleContender;

/** The table of methods. Where contenders are level, the earlier line goes first. */
public enum Method {
  /** Whichever promises the answer soonest, chosen by steps alone. */
  AUTO(null),
  /** RoundMC. */
  HASH(
      (start, settings, context) ->
          new HashContender(
              start.reduced().formula(),
              settings.hashing(),
              SmallComponents.counter(context.effort(), context.stop()),
              context)),
  /** The exact counters. */
  EXACT((start, settings, context) -> ExactCounters.of(start.reduced(), start.forward(), context)),
  /** Trials under an upper bound. */
  SAMPLE(
      (start, settings, context) ->
          new SampleContender(
              start.reduced(), settings.epsilon(), settings::deltaOfSampling, context)),
  /** All at once, until one has the answer. */
  RACE(null),

  /** Only an interval and a guess. */
  BOUNDS(
      (start, settings, context) -> {
        DescentContender descents =
            new DescentContender(start.input(), settings::deltaOfDescents, context);
        descents.take(start.reduced());
        return descents;
      });

  private interface Maker {
    Contender make(Prepared start, Settings settings, Context context);
  }

  @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda without state.
  private final @Nullable Maker maker;

  Method(@Nullable Maker maker) {
    this.maker = maker;
  }

  /** The name in options and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the exact counter takes part. */
  public boolean triesExact() {
    return entrants().contains(EXACT);
  }

  /** The methods that take part in this one: itself, or all whose contender can count. */
  List<Method> entrants() {
    return maker != null
        ? List.of(this)
        : Arrays.stream(values())
            .filter(method -> method.maker != null && method != BOUNDS)
            .toList();
  }

  Contender contender(Prepared start, Settings settings, Context context) {
    return Objects.requireNonNull(maker).make(start, settings, context);
  }
}
