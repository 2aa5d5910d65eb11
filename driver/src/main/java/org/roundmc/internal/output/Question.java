package org.roundmc.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.roundmc.internal.dimacs.VariableNames;

/**
 * What the output of samples and marginals tells of the run.
 *
 * @param run as of a count that has no outcome
 */
public record Question(CountReport run, VariableNames names) {
  boolean isWeighted() {
    return run.spelling().isWeighted();
  }

  /** The comments that the text format starts with. */
  String heading() {
    StringBuilder text = new StringBuilder("c o roundmc " + run.version() + "\n");
    text.append("c o seed ").append(run.settings().seed()).append('\n');
    return text.append(run.assumed()).toString();
  }

  String withinTolerance() {
    return "within a factor of " + Numbers.onePlus(run.settings().epsilon());
  }

  String withConfidence() {
    return "with probability " + Numbers.confidence(run.settings().delta());
  }

  /** The fields that end a JSON object. */
  void write(JsonGenerator json) throws IOException {
    json.writeBooleanField("weighted", isWeighted());
    JsonOutput.writeOptions(json, run.settings());
    JsonOutput.writePhases(json, run.phases());
    JsonOutput.writeRun(json, run);
  }
}
