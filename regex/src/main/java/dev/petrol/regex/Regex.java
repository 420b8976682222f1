package dev.petrol.regex;

import dev.petrol.regex.engine.EngineConfig;
import dev.petrol.regex.engine.RegexEngine;
import dev.petrol.regex.syntax.Flags;
import dev.petrol.regex.syntax.ParsedPattern;
import dev.petrol.regex.tree.TreeRegex;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A compiled regular expression, with the syntax, the methods and the results of {@link
 * java.util.regex.Pattern}. A search takes time linear in the text and cannot overflow the stack.
 * Back-references cannot be matched in that time, so they need {@link #BACK_REFERENCES}.
 *
 * <pre>{@code
 * Matcher date = Regex.compile("(?<year>\\d{4})-(\\d\\d)").matcher("since 2024-05");
 * if (date.find()) {
 *   System.out.println(date.group("year"));
 * }
 * }</pre>
 *
 * <p>Instances are thread-safe. Reuse them: each caches the DFA states that its searches compute.
 */
public final class Regex implements Serializable {
  /** Only a line feed ends a line, for {@code .}, {@code ^} and {@code $}. Inline: {@code d}. */
  public static final int UNIX_LINES = Flags.UNIX_LINES;

  /** ASCII letters match in either case. Inline: {@code i}. */
  public static final int CASE_INSENSITIVE = Flags.CASE_INSENSITIVE;

  /** White space is ignored, and {@code #} starts a comment. Inline: {@code x}. */
  public static final int COMMENTS = Flags.COMMENTS;

  /** {@code ^} and {@code $} match at the ends of each line. Inline: {@code m}. */
  public static final int MULTILINE = Flags.MULTILINE;

  /** Every character of the pattern is a literal. */
  public static final int LITERAL = Flags.LITERAL;

  /** {@code .} matches line terminators too. Inline: {@code s}. */
  public static final int DOTALL = Flags.DOTALL;

  /** {@link #CASE_INSENSITIVE} applies to all of Unicode. Inline: {@code u}. */
  public static final int UNICODE_CASE = Flags.UNICODE_CASE;

  /** Canonical equivalence, which {@link #compile(String, int)} rejects by name. */
  public static final int CANON_EQ = Flags.CANON_EQ;

  /**
   * {@code \w}, {@code \d}, {@code \s}, {@code \b} and the POSIX classes cover all of Unicode. It
   * implies {@link #UNICODE_CASE}. Inline: {@code U}.
   */
  public static final int UNICODE_CHARACTER_CLASS = Flags.UNICODE_CHARACTER_CLASS;

  /**
   * Allows {@code \1} and {@code \k<name>}. A search for a pattern that has one may take more than
   * linear time, so it runs on {@linkplain Matcher#useFuel fuel}. The JDK has no such flag.
   */
  public static final int BACK_REFERENCES = Flags.BACK_REFERENCES;

  @Serial private static final long serialVersionUID = 1;

  private final transient ParsedPattern parsedPattern;
  private final transient int compileFlags;
  private final transient RegexEngine engine;

  Regex(String pattern, int flags, EngineConfig config) {
    this.parsedPattern =
        ParsedPattern.parseExtended(Objects.requireNonNull(pattern, "pattern"), flags);
    this.compileFlags = flags;
    this.engine = new RegexEngine(parsedPattern, config);
  }

  /**
   * Compiles {@code pattern}.
   *
   * @throws PatternSyntaxException if it is malformed, is unsupported or exceeds a limit
   */
  public static Regex compile(String pattern) {
    return compile(pattern, 0);
  }

  /**
   * Compiles {@code pattern} with {@code flags}, a bitwise OR of this class's constants.
   *
   * @throws PatternSyntaxException if it is malformed, is unsupported or exceeds a limit
   * @throws IllegalArgumentException if a flag is unknown
   */
  public static Regex compile(String pattern, int flags) {
    return new Regex(pattern, flags, EngineConfig.DEFAULT);
  }

  /** Compiles {@code pattern}, and returns whether it matches all of {@code text}. */
  public static boolean matches(String pattern, CharSequence text) {
    return compile(pattern).matcher(text).matches();
  }

  /** Returns a pattern that matches exactly {@code text}. */
  public static String quote(String text) {
    return "\\Q" + text.replace("\\E", "\\E\\\\E\\Q") + "\\E";
  }

  /** Returns a new matcher of this pattern on {@code text}. */
  public Matcher matcher(CharSequence text) {
    return new Matcher(this, text);
  }

  /**
   * Recompiles this pattern as a {@link TreeRegex}, which returns match trees under any policy.
   *
   * @throws PatternSyntaxException if it has lookaround, an atomic group, a possessive quantifier
   *     or a back-reference
   */
  public TreeRegex trees() {
    return TreeRegex.compile(pattern(), compileFlags);
  }

  /** Returns the source of this pattern. */
  public String pattern() {
    return parsedPattern.pattern();
  }

  /** Returns the flags as the JDK does: those in effect at the end of the pattern. */
  public int flags() {
    return parsedPattern.flags();
  }

  /** Returns an unmodifiable map from group names to group numbers. */
  public Map<String, Integer> namedGroups() {
    return parsedPattern.groupNames();
  }

  /** Returns the substrings of {@code text} between matches, without trailing empty strings. */
  public String[] split(CharSequence text) {
    return split(text, 0);
  }

  /**
   * Returns the substrings of {@code text} between matches. An empty match at index 0 produces no
   * substring.
   *
   * @param limit if positive, the maximum number of substrings, of which the last is the rest of
   *     the text; if zero, trailing empty strings are dropped; if negative, all are kept
   */
  public String[] split(CharSequence text, int limit) {
    return new SplitIterator(matcher(text), text, limit, false).toArray();
  }

  /** Like {@link #split(CharSequence, int)}, but also returns each delimiter. */
  public String[] splitWithDelimiters(CharSequence text, int limit) {
    return new SplitIterator(matcher(text), text, limit, true).toArray();
  }

  /** Like {@link #split(CharSequence)}, but searches only as far as the stream is read. */
  public Stream<String> splitAsStream(CharSequence text) {
    int characteristics = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(
        () ->
            Spliterators.spliteratorUnknownSize(
                new SplitIterator(matcher(text), text, 0, false), characteristics),
        characteristics,
        false);
  }

  /** Returns a predicate that tests whether a string contains a match. */
  public Predicate<String> asPredicate() {
    return text -> matcher(text).find();
  }

  /** Returns a predicate that tests whether a whole string matches. */
  public Predicate<String> asMatchPredicate() {
    return text -> matcher(text).matches();
  }

  /** Returns the source of this pattern. */
  @Override
  public String toString() {
    return pattern();
  }

  ParsedPattern getParsedPattern() {
    return parsedPattern;
  }

  RegexEngine getEngine() {
    return engine;
  }

  /** Returns the serialisation proxy: the format version, the source and the flags. */
  @Serial
  private Object writeReplace() {
    return new StoredRegex(StoredRegex.VERSION, pattern(), compileFlags);
  }

  /** Rejects a stream that bypasses the serialisation proxy. */
  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("A Regex must be deserialised through its proxy, StoredRegex");
  }
}
