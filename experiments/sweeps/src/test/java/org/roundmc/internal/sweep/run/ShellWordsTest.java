package org.roundmc.internal.sweep.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class ShellWordsTest {
  @Test
  void bashReadsBackWhatIsJoined() throws IOException {
    Random random = new Random(1);
    List<String> words = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      StringBuilder word = new StringBuilder();
      random.ints(random.nextInt(6), 1, 128).forEach(word::appendCodePoint);
      words.add(word.toString());
    }

    assertEquals(words, bash(ShellWords.join(words)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"  a  b ", "'a b'c \"d e\"", "a\\ b '\\' \"\\\"\\n\\\\\"", "'' \"'\" '\"' x\\'y"})
  void splitsAsBashDoes(String text) throws IOException {
    assertEquals(bash(text), ShellWords.split(text));
  }

  private static List<String> bash(String words) throws IOException {
    Process bash = new ProcessBuilder("bash", "-c", "printf '%s\\0' " + words).start();
    List<String> read =
        List.of(new String(bash.getInputStream().readAllBytes(), UTF_8).split("\0", -1));
    return read.subList(0, read.size() - 1);
  }
}
