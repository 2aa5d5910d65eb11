package org.roundmc.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Csv;
import org.roundmc.internal.strategy.Outcome.Status;

/** Writes samples as they come, and only whole ones. It keeps none of them. */
public final class SampleWriter {
  private static final int BUFFER = 1 << 16;

  /** A reader of a pipe waits no longer than this, beside the time of one sample. */
  private static final long FLUSH_NANOS = 100_000_000;

  private final OutputStream target;
  private final OutputStream out;
  private final Layout layout;
  private final boolean comments;
  private final int[] counted;

  /** The line of the sample in which all is false, and where each variable's part of it ends. */
  private final byte[] negative;

  private final int[] ends;
  private final byte[] line;
  private @Nullable JsonGenerator json;
  private @Nullable Uniformity uniformity;
  private long written;
  private long flushed = System.nanoTime() - FLUSH_NANOS;

  /** Without {@code comments}, the text format has only the samples. The target stays open. */
  public SampleWriter(OutputStream target, Layout layout, boolean comments, int[] counted) {
    this.target = target;
    this.layout = layout;
    this.comments = comments && layout == Layout.TEXT;
    this.counted = counted;
    out = new BufferedOutputStream(target, BUFFER);
    StringBuilder all = new StringBuilder();
    ends = new int[counted.length];
    for (int i = 0; i < counted.length; i++) {
      all.append(layout == Layout.CSV ? 0 : -counted[i]).append(layout == Layout.TEXT ? ' ' : ',');
      ends[i] = all.length();
    }
    negative = all.toString().getBytes(UTF_8);
    line = new byte[negative.length + 3];
  }

  /** The guarantee is null if the work was stopped before it had one. */
  public void begin(Question question, @Nullable Uniformity guarantee) throws IOException {
    uniformity = guarantee;
    String words = guarantee == null ? null : guarantee.inWords(question);
    if (layout == Layout.JSON) {
      json = JsonOutput.FACTORY.createGenerator(out);
      json.writeStartObject();
      json.writeStringField("method", guarantee == null ? null : guarantee.method().label());
      json.writeStringField("guarantee", words);
      json.writeFieldName("tolerance");
      json.writeNumber(guarantee == null ? "null" : Numbers.plain(guarantee.tolerance()));
      json.writeArrayFieldStart("samples");
      json.flush();
    } else if (layout == Layout.CSV && guarantee != null) {
      IntFunction<String> name = v -> question.names().of(v).orElse(Integer.toString(v));
      print(Csv.line(Arrays.stream(counted).mapToObj(name).toList()));
    } else if (comments) {
      print(question.heading());
      print(
          guarantee == null
              ? ""
              : "c o method " + guarantee.method().label() + ": " + words + "\n");
    }
  }

  /** Bit i is the i-th counted variable. */
  public void write(BitSet sample) throws IOException {
    int length = 0;
    if (layout == Layout.JSON) {
      length = put(written == 0 ? "[" : ",[", 0);
    }
    length = layout == Layout.CSV ? bits(sample) : literals(sample, length);
    if (layout != Layout.TEXT && counted.length > 0) {
      length--;
    }
    length = put(layout == Layout.JSON ? "]" : layout == Layout.CSV ? "\n" : "0\n", length);
    out.write(line, 0, length);
    written++;
    if (System.nanoTime() - flushed >= FLUSH_NANOS) {
      flush();
    }
  }

  public long written() {
    return written;
  }

  /** The cause is null if all were drawn. */
  public void end(Question question, long wanted, @Nullable Status cutShort) throws IOException {
    if (json != null) {
      boolean exact = uniformity != null && uniformity.tolerance() == 0;
      Status status = cutShort != null ? cutShort : exact ? Status.EXACT : Status.APPROX;
      json.writeEndArray();
      json.writeStringField("status", JsonOutput.label(status));
      json.writeNumberField("requested", wanted);
      json.writeNumberField("written", written);
      question.write(json);
      json.writeEndObject();
      json.writeRaw('\n');
      json.flush();
    } else if (comments) {
      print("c o wrote " + written + " of " + wanted + " samples\n");
    }
    flush();
  }

  /** Copies the line of all false, without the signs of the variables that are true. */
  private int literals(BitSet sample, int start) {
    int length = start;
    int from = 0;
    for (int i = sample.nextSetBit(0); i >= 0; i = sample.nextSetBit(i + 1)) {
      int sign = i == 0 ? 0 : ends[i - 1];
      System.arraycopy(negative, from, line, length, sign - from);
      length += sign - from;
      from = sign + 1;
    }
    System.arraycopy(negative, from, line, length, negative.length - from);
    return length + negative.length - from;
  }

  private int bits(BitSet sample) {
    System.arraycopy(negative, 0, line, 0, negative.length);
    for (int i = sample.nextSetBit(0); i >= 0; i = sample.nextSetBit(i + 1)) {
      line[2 * i] = '1';
    }
    return negative.length;
  }

  private int put(String ascii, int at) {
    for (int i = 0; i < ascii.length(); i++) {
      line[at + i] = (byte) ascii.charAt(i);
    }
    return at + ascii.length();
  }

  private void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  /** Stdout keeps its failures to itself, and drawing would go on for a reader who has left. */
  private void flush() throws IOException {
    out.flush();
    flushed = System.nanoTime();
    if (target instanceof PrintStream console && console.checkError()) {
      throw new IOException("it is closed or full");
    }
  }
}
