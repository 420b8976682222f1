package dev.petrol.benchmarks;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.petrol.benchmarks.antlr.JsonLexer;
import dev.petrol.examples.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Parses JSON to maps and lists. Every grammar checks all of RFC 8259 and converts strings and
 * numbers with the same {@link dev.petrol.examples.JsonScalars}, so only the parsing differs.
 * Jackson, a hand-written parser with its own fast conversion, is the baseline.
 */
public class JsonBenchmark extends JsonWorkload {
  private static final ObjectReader JACKSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .addModule(new SimpleModule().addDeserializer(Number.class, new DoubleDeserializer()))
          .build()
          .readerFor(Object.class);

  @Override
  Map<String, Function<String, @Nullable Object>> getPeers() {
    return Map.of(
        "jparsec",
        JparsecJson::parse,
        "ANTLR",
        JsonBenchmark::parseWithAntlr,
        "Jackson",
        JsonBenchmark::parseWithJackson);
  }

  @Benchmark
  public @Nullable Object petrol() {
    return Json.parse(text);
  }

  @Benchmark
  public @Nullable Object jparsec() {
    return JparsecJson.parse(text);
  }

  @Benchmark
  public @Nullable Object antlr() {
    return parseWithAntlr(text);
  }

  @Benchmark
  public @Nullable Object jackson() {
    return parseWithJackson(text);
  }

  private static @Nullable Object parseWithAntlr(String text) {
    var tokens = new CommonTokenStream(new JsonLexer(CharStreams.fromString(text)));
    var parser = new dev.petrol.benchmarks.antlr.JsonParser(tokens);
    parser.setBuildParseTree(false);
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return parser.document().result;
  }

  private static @Nullable Object parseWithJackson(String text) {
    try {
      return JACKSON.readValue(text);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class DoubleDeserializer extends JsonDeserializer<Number> {
    @Override
    public Number deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return parser.getDoubleValue();
    }
  }
}
