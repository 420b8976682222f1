package dev.petrol.benchmarks.languages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.petrol.parsing.result.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A language with one variant of Petrol's parser, the equivalent jparsec parser, and an input
 * generator.
 *
 * @param name the row in the benchmark's table
 * @param textGenerator returns a deterministic text of at least the requested length
 */
public record BenchmarkLanguage(
    String name,
    IntFunction<String> textGenerator,
    Function<String, Result<?>> petrol,
    Function<String, Object> jparsec) {
  /**
   * The system property that names a directory of Lua programs to use instead of generated ones.
   */
  public static final String LUA_DIRECTORY_PROPERTY = "petrol.lua";

  /** The system property that names a directory of SQL scripts to use instead of generated ones. */
  public static final String SQL_DIRECTORY_PROPERTY = "petrol.sql";

  private static final long SEED = 1;

  /** The parsers are referenced through lambdas, so that only those in use are initialised. */
  public static final List<BenchmarkLanguage> ALL =
      List.of(
          createLua("lua", text -> PetrolLua.SCANNERLESS.parse(text)),
          createLua("lua-lexer", text -> PetrolLua.THROUGH_LEXER.apply(text)),
          createLua("lua-enclosed", text -> PetrolLua.WITH_ENCLOSED.parse(text)),
          createLua("lua-reference", text -> PetrolLua.REFERENCE_SCANNERLESS.parse(text)),
          createLua("lua-reference-lexer", text -> PetrolLua.REFERENCE_THROUGH_LEXER.apply(text)),
          createXml("xml-flatmap", text -> PetrolXml.BY_FLAT_MAP.parse(text)),
          createXml("xml-filter", text -> PetrolXml.BY_FILTER.parse(text)),
          createXml("xml-sametext", text -> PetrolXml.BY_SAME_TEXT.parse(text)),
          createResp("resp", text -> PetrolResp.BY_FLAT_MAP.parse(text)),
          createResp("resp-take", text -> PetrolResp.BY_TAKE.parse(text)),
          createResp("resp-bytes", text -> PetrolRespBytes.parse(text.getBytes(ISO_8859_1))),
          createSql("sql-choice", text -> PetrolSql.BY_CHOICE.parse(text)),
          createSql("sql-firstof", text -> PetrolSql.BY_FIRST_OF.parse(text)),
          createSql("sql-keywords", text -> PetrolSql.BY_KEYWORDS.parse(text)),
          createSql("sql-reference", text -> ReferenceSql.SCRIPT.parse(text)),
          createPython("python", PetrolPython::parseWithOffside),
          createPython("python-indent", PetrolPython::parseWithIndentation),
          createCsv("csv", text -> PetrolCsv.FILE.parse(text)),
          createC("c", text -> PetrolC.LEXER.parse(text, PetrolC.UNIT)));

  public static BenchmarkLanguage forName(String name) {
    return ALL.stream()
        .filter(language -> language.name.equals(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("name must be one of " + ALL + ": " + name));
  }

  /**
   * Throws unless Petrol finds exactly one parse of {@code input}, equal to that of {@code peer}.
   */
  public void verifyAgainstPeer(Function<String, ?> peer, String input) {
    if (!peer.apply(input).equals(petrol.apply(input).uniqueOrThrow())) {
      throw new IllegalStateException("Petrol and its peer differ on " + name);
    }
  }

  @Override
  public String toString() {
    return name;
  }

  private static BenchmarkLanguage createLua(String name, Function<String, Result<?>> petrol) {
    return new BenchmarkLanguage(
        name, BenchmarkLanguage::generateLuaText, petrol, text -> JparsecLua.CHUNK.parse(text));
  }

  private static String generateLuaText(int size) {
    String directory = System.getProperty(LUA_DIRECTORY_PROPERTY);
    return directory == null
        ? new LuaTextGenerator(SEED).generateText(size)
        : SourceFiles.concatenateLua(Path.of(directory), size);
  }

  private static BenchmarkLanguage createXml(String name, Function<String, Result<?>> petrol) {
    return new BenchmarkLanguage(
        name,
        size -> new XmlTextGenerator(SEED).generateText(size),
        petrol,
        text -> JparsecXml.DOCUMENT.parse(text));
  }

  private static BenchmarkLanguage createResp(String name, Function<String, Result<?>> petrol) {
    return new BenchmarkLanguage(
        name,
        size -> new RespTextGenerator(SEED).generateText(size),
        petrol,
        text -> JparsecResp.STREAM.parse(text));
  }

  private static BenchmarkLanguage createSql(String name, Function<String, Result<?>> petrol) {
    return new BenchmarkLanguage(
        name, BenchmarkLanguage::generateSqlText, petrol, text -> JparsecSql.SCRIPT.parse(text));
  }

  private static String generateSqlText(int size) {
    String directory = System.getProperty(SQL_DIRECTORY_PROPERTY);
    return directory == null
        ? new SqlTextGenerator(SEED).generateText(size)
        : SourceFiles.concatenateSql(Path.of(directory), size);
  }

  private static BenchmarkLanguage createPython(String name, Function<String, Result<?>> petrol) {
    return new BenchmarkLanguage(
        name,
        size -> new PythonTextGenerator(SEED).generateText(size),
        petrol,
        text -> JparsecPython.MODULE.parse(text));
  }

  private static BenchmarkLanguage createC(String name, Function<String, Result<?>> petrol) {
    return new BenchmarkLanguage(
        name, size -> new CTextGenerator(SEED).generateText(size), petrol, JparsecC::parse);
  }

  private static BenchmarkLanguage createCsv(String name, Function<String, Result<?>> petrol) {
    return new BenchmarkLanguage(
        name,
        size -> new CsvTextGenerator(SEED).generateText(size),
        petrol,
        text -> JparsecCsv.FILE.parse(text));
  }
}
