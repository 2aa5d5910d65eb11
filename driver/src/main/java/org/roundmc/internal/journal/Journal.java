package org.roundmc.internal.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.hashing.plan.Plan;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;

/**
 * An append-only file of finished repetitions, under a header that says whose they are.
 *
 * <p>A crash can only leave a prefix of the file, and every prefix resumes. Anything else is
 * refused with a {@link UsageException} before a byte of it is changed.
 */
public final class Journal implements AutoCloseable {
  /** Far above the repetitions of the smallest δ, yet small enough to read whole. */
  private static final int MAX_BYTES = 8 << 20;

  private final Path path;
  private final FileChannel channel;
  private boolean locked;

  /** The file as it was found. */
  private String found = "";

  /** The header, as far as it is known and agrees with the file. */
  private String header = "";

  private Journal(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Opens or creates a journal, and checks what can be checked before preprocessing. */
  public static Journal open(Path path, String inputSha256, Settings settings) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new UsageException(path + ": a journal must be a regular file");
    }
    try {
      Journal journal = new Journal(path, FileChannel.open(path, CREATE, READ, WRITE));
      try {
        journal.lock();
        journal.start(inputSha256, settings);
        return journal;
      } catch (IOException | RuntimeException e) {
        journal.close();
        throw e;
      }
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** False on a file system without locks, where a second writer would go unnoticed. */
  public boolean isLocked() {
    return locked;
  }

  /** Returns the repetitions that are already there, and makes ready for {@link #append}. */
  public List<Repetition> resume(Formula hashed, Plan plan) {
    expect(JournalLines.hashed(hashed), "it hashed another formula or set of variables");
    List<Repetition> repetitions = new ArrayList<>();
    BitSet seen = new BitSet();
    int start = header.length();
    for (int end; (end = found.indexOf('\n', start) + 1) > 0; start = end) {
      Repetition read = JournalLines.parse(header, found.substring(start, end));
      if (read == null || !fits(read, plan) || seen.get(read.index())) {
        throw refusal("line " + (header.lines().count() + seen.cardinality() + 1) + " is damaged");
      }
      seen.set(read.index());
      repetitions.add(read);
    }
    try {
      completeHeader();
      // Drops a last line that a crash cut short.
      channel.truncate(start).position(start);
    } catch (IOException e) {
      throw unusable(path, e);
    }
    return repetitions;
  }

  /** Adds a repetition, which is on disk when this returns. */
  public void append(Repetition repetition) throws IOException {
    write(JournalLines.repetition(header, repetition));
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Every line was forced to disk as it was written, so nothing is lost.
    }
  }

  private void lock() {
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      locked = false;
    } catch (IOException e) {
      // Some cluster file systems are mounted without locks.
      return;
    }
    if (!locked) {
      throw new UsageException(path + ": another run is using this journal");
    }
  }

  private void start(String inputSha256, Settings settings) throws IOException {
    found = new String(Channels.newInputStream(channel).readNBytes(MAX_BYTES), ISO_8859_1);
    if (found.length() == MAX_BYTES) {
      throw refusal("it is too large to be a roundmc journal");
    }
    boolean named = found.startsWith(JournalLines.NAME);
    expect(JournalLines.VERSION, named ? "its version is not 1" : "it is not a roundmc journal");
    expect(JournalLines.input(inputSha256), "it belongs to another formula");
    String options = JournalLines.options(settings, settings.method() != Method.HASH);
    // Without preprocessing the formula is hashed whether or not --no-exact was given.
    if (!settings.preprocess() && !agrees(header + options)) {
      options = JournalLines.options(settings, settings.method() == Method.HASH);
    }
    expect(options, "it was made with other options, which its line 3 gives");
    completeHeader();
    if (found.isEmpty()) {
      forceFolder();
    }
  }

  /** Takes a further header line, which the file must hold unless it ends first. */
  private void expect(String line, String otherwise) {
    header += line;
    if (!agrees(header)) {
      throw refusal(otherwise);
    }
  }

  private boolean agrees(String lines) {
    return found.startsWith(lines) || lines.startsWith(found);
  }

  private void completeHeader() throws IOException {
    if (found.length() < header.length()) {
      channel.position(found.length());
      write(header.substring(found.length()));
    }
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = ISO_8859_1.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    channel.force(true);
  }

  /** A new file survives a power cut only if its folder's entry does. */
  private void forceFolder() {
    try (FileChannel folder = FileChannel.open(path.toAbsolutePath().resolveSibling("."), READ)) {
      folder.force(true);
    } catch (IOException e) {
      // Not every file system can force a folder, and the journal works without.
    }
  }

  private static boolean fits(Repetition read, Plan plan) {
    return read.index() >= 0
        && read.index() < plan.repetitions()
        && read.hashes() >= 0
        && read.cell() >= 0
        && read.cell() < plan.thresh();
  }

  private UsageException refusal(String reason) {
    return new UsageException(
        path + ": cannot resume from this file: " + reason + "; it is unchanged");
  }

  private static UsageException unusable(Path path, IOException e) {
    return new UsageException(path + ": cannot keep a journal there: " + Messages.reason(e), e);
  }
}
