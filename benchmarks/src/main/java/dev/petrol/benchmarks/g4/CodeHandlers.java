package dev.petrol.benchmarks.g4;

import dev.petrol.antlr.CodeHandler;
import dev.petrol.antlr.ParserSite;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Implementations of the embedded code of two grammars in antlr/grammars-v4. */
final class CodeHandlers {
  /** What follows {@code --} in Lua: a long bracket, or the rest of the line. */
  private static final Pattern COMMENT = Pattern.compile("(?s)\\[(=*)\\[.*?]\\1]|[^\\n]*");

  private static final CodeHandler<?> LUA =
      CodeHandler.NONE
          .predicate("this.IsFunctionCall()", site -> !site.text(2).equals("("))
          .lexerPredicate("this.IsLine1Col0()", site -> site.span().start() == 0)
          .lexerAction(
              "this.HandleComment();",
              site -> {
                Matcher comment = COMMENT.matcher(site.rest());
                site.consume(comment.lookingAt() ? comment.end() : 0);
              });

  private static final CodeHandler<?> JAVA =
      CodeHandler.NONE
          .predicate("this.IsNotIdentifierAssign()", site -> !site.text(2).equals("="))
          .predicate("this.DoLastRecordComponent()", CodeHandlers::hasDotsOnlyBeforeLastName);

  static final Map<String, CodeHandler<?>> BY_GRAMMAR = Map.of("lua", LUA, "java/java", JAVA);

  private CodeHandlers() {}

  private static boolean hasDotsOnlyBeforeLastName(ParserSite<?> site) {
    return IntStream.iterate(-3, offset -> site.token(offset).isPresent(), offset -> offset - 1)
        .takeWhile(offset -> !site.type(offset).equals("RECORD"))
        .noneMatch(offset -> site.text(offset).equals("..."));
  }
}
