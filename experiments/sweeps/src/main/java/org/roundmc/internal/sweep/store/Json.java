package org.roundmc.internal.sweep.store;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Strict JSON for the sweep's files and for what tasks send and return. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private Json() {}

  public static String write(Object value) {
    try {
      return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads what {@link #write} wrote. */
  public static <T> T read(String json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a file that holds one object, whose "version" is from 1 to {@code newest}. */
  public static JsonNode readVersioned(Path file, int newest) {
    JsonNode root;
    try (InputStream in = Files.newInputStream(file)) {
      root = MAPPER.readTree(in);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String line = at == null ? "" : "line " + at.getLineNr() + ": ";
      throw Text.mistake(file, line + "not JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw Text.mistake(file, e);
    }
    JsonNode version = root.path("version");
    if (!version.isInt() || version.intValue() < 1) {
      throw Text.mistake(file, "expected a JSON object with \"version\": " + newest);
    }
    if (version.intValue() > newest) {
      throw Text.mistake(file, "format version " + version + " needs a newer roundmc");
    }
    return root;
  }

  /** Turns a file's tree into records, none of whose fields may be null. */
  static <T> T bind(Path file, JsonNode tree, Class<T> type) {
    try {
      return MAPPER
          .reader(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .with(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .treeToValue(tree, type);
    } catch (JsonMappingException e) {
      if (e instanceof ValueInstantiationException
          && e.getCause() instanceof IllegalArgumentException refusal) {
        throw Text.mistake(file, String.valueOf(refusal.getMessage()));
      }
      String field =
          e.getPath().stream()
              .map(step -> step.getIndex() < 0 ? step.getFieldName() : "" + step.getIndex())
              .collect(Collectors.joining("/"));
      throw Text.mistake(file, "a value is missing or of the wrong kind at /" + field);
    } catch (JsonProcessingException e) {
      throw Text.mistake(file, e);
    }
  }
}
