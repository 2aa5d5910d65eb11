package org.roundmc.internal.strategy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.descent.DescentContender;
import org.roundmc.internal.exact.ExactContender;
import org.roundmc.internal.exact.SmallComponents;
import org.roundmc.internal.hashing.HashContender;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.sampling.SampleContender;

/** The table of methods. Where contenders are level, the earlier line goes first. */
public enum Method {
  /** Whichever promises the answer soonest, chosen by steps alone. */
  AUTO(null),
  /** RoundMC. */
  HASH(
      (input, reduced, settings, context) ->
          new HashContender(
              reduced.formula(),
              settings.hashing(),
              SmallComponents.counter(context.effort(), context.stop()),
              context)),
  /** The exact counter. */
  EXACT((input, reduced, settings, context) -> new ExactContender(reduced, context)),
  /** Trials under an upper bound. */
  SAMPLE(
      (input, reduced, settings, context) ->
          new SampleContender(reduced, settings.epsilon(), settings::deltaOfSampling, context)),
  /** All at once, until one has the answer. */
  RACE(null),

  /** Only an interval and a guess. */
  BOUNDS(
      (input, reduced, settings, context) -> {
        DescentContender descents = new DescentContender(input, settings::deltaOfDescents, context);
        descents.take(reduced);
        return descents;
      });

  private interface Maker {
    Contender make(Formula input, Reduced reduced, Settings settings, Context context);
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

  /** The methods that take part in this one: itself, or all whose contender can count. */
  List<Method> entrants() {
    return maker != null
        ? List.of(this)
        : Arrays.stream(values())
            .filter(method -> method.maker != null && method != BOUNDS)
            .toList();
  }

  Contender contender(Formula input, Reduced reduced, Settings settings, Context context) {
    return Objects.requireNonNull(maker).make(input, reduced, settings, context);
  }
}
