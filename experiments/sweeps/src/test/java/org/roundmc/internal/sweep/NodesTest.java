package org.roundmc.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NodesTest {
  private final Nodes nodes = new Nodes();

  @Test
  void aSuccessForgivesEarlierFaults() {
    for (int i = 0; i < 10; i++) {
      assertFalse(nodes.faulted("1") || nodes.faulted("1"));
      nodes.succeeded("1");
    }
    assertFalse(nodes.anySetAside());
  }

  @Test
  void eachExecutorIsSetAsideOnceAndForItsOwnFaults() {
    assertEquals(
        List.of(false, false, false, true, false, false),
        Stream.of("1", "2", "1", "1", "1", "2").map(nodes::faulted).toList());
  }
}
