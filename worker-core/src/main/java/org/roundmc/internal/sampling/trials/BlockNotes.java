package org.roundmc.internal.sampling.trials;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.roundmc.internal.outcome.Notes;

/** The successes of finished blocks. They hold only under the very same bound. */
final class BlockNotes {
  private static final String KIND = "block";

  private final Notes notes;
  private final String bound;
  private final Map<String, Long> earlier = new HashMap<>();

  /** {@code bound} identifies the bound, so that another release's blocks are passed over. */
  BlockNotes(Notes notes, String bound) {
    this.notes = notes;
    this.bound = bound;
    for (String note : notes.read(KIND)) {
      int last = note.lastIndexOf(' ');
      earlier.put(note.substring(0, last), Long.valueOf(note.substring(last + 1)));
    }
  }

  /** Hands over the successes of those that an earlier run finished, and returns the others. */
  List<Block> missing(List<Block> blocks, LongConsumer successes) {
    List<Block> missing = new ArrayList<>();
    for (Block block : blocks) {
      Long known = earlier.isEmpty() ? null : earlier.remove(key(block));
      if (known == null) {
        missing.add(block);
      } else {
        successes.accept(known);
      }
    }
    return missing;
  }

  void write(Block block, long successes) {
    notes.writeSoon(KIND, () -> key(block) + " " + successes);
  }

  private String key(Block block) {
    return bound + " " + Notes.text(block.round(), block.logTime(), block.blocks(), block.index());
  }
}
