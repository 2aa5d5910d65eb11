package org.roundmc.internal.spark.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.StringWriter;
import java.util.List;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.junit.jupiter.api.Test;
import org.roundmc.internal.console.Stopping;

class QuietEndTest {
  @Test
  void errorsAreLoggedUntilTheStopBegins() {
    StringWriter log = new StringWriter();
    Appender appender =
        WriterAppender.newBuilder()
            .setName("test")
            .setTarget(log)
            .setLayout(PatternLayout.newBuilder().withPattern("%m%n").build())
            .build();
    appender.start();
    Logger root = LoggerContext.getContext(false).getRootLogger();
    root.addAppender(appender);
    QuietEnd.install();

    root.fatal("while running");
    Stopping.begin();
    root.fatal("while stopping", new IllegalStateException());

    root.removeAppender(appender);
    assertEquals(List.of("while running"), log.toString().lines().toList());
  }
}
