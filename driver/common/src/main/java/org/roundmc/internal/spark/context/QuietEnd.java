package org.roundmc.internal.spark.context;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.apache.logging.log4j.core.filter.Filterable;
import org.roundmc.internal.console.Stopping;

/** Drops the errors that Spark logs when it is stopped with tasks and messages under way. */
final class QuietEnd extends AbstractFilter {
  private QuietEnd() {}

  static void install() {
    Logger root = LoggerContext.getContext(false).getRootLogger();
    root.getAppenders().values().stream()
        .filter(Filterable.class::isInstance)
        .forEach(appender -> ((Filterable) appender).addFilter(new QuietEnd()));
  }

  @Override
  public Result filter(LogEvent event) {
    boolean alarming =
        event.getThrown() != null || event.getLevel().isMoreSpecificThan(Level.ERROR);
    return alarming && Stopping.isUnderWay() ? Result.DENY : Result.NEUTRAL;
  }
}
