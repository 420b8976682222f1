package dev.petrol.antlr.syntax;

import dev.petrol.parsing.input.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lexer rule or a parser rule.
 *
 * @param mode the lexer mode that contains the rule
 * @param ignoresCase the rule's own {@code caseInsensitive} option, or null
 * @param initActions the rule's {@code @init} action
 * @param afterActions the rule's {@code @after} and {@code finally} actions
 */
public record AntlrRule(
    String name,
    Element.Block body,
    boolean isFragment,
    String mode,
    @Nullable Boolean ignoresCase,
    List<Element.Code> initActions,
    List<Element.Code> afterActions,
    Span span) {
  /** The initial mode of a lexer. */
  public static final String DEFAULT_MODE = "DEFAULT_MODE";

  /** Returns the implicit lexer rule of {@code literal}, which is named by its spelling. */
  static AntlrRule ofLiteral(Element.Literal literal) {
    Span span = literal.span();
    Element.Block body =
        new Element.Block(
            List.of(new Element.Alternative(List.of(literal), null, false, List.of(), span)), span);
    return new AntlrRule(
        literal.getSpelling(), body, false, DEFAULT_MODE, null, List.of(), List.of(), span);
  }

  /** Returns whether this is a lexer rule. */
  public boolean isLexical() {
    return isTokenName(name);
  }

  /** Returns the commands of all alternatives of this lexer rule. */
  List<LexerCommand> listCommands() {
    return body.descendants().stream()
        .flatMap(
            element ->
                element instanceof Element.Alternative alternative
                    ? alternative.commands().stream()
                    : Stream.empty())
        .toList();
  }

  /** Returns whether this lexer rule is no fragment, and has no {@code type} or {@code more}. */
  boolean emitsOwnType() {
    return !isFragment
        && listCommands().stream()
            .map(LexerCommand::kind)
            .noneMatch(kind -> kind == LexerCommand.Kind.TYPE || kind == LexerCommand.Kind.MORE);
  }

  /**
   * Returns the literal of a token rule that consists of one literal and optional trailing code.
   */
  Optional<Element.Literal> findLiteral() {
    List<Element> elements = body.children().get(0).children();
    return !isFragment
            && body.children().size() == 1
            && (elements.size() == 1
                || (elements.size() == 2 && elements.get(1) instanceof Element.Code))
            && elements.get(0) instanceof Element.Literal literal
        ? Optional.of(literal)
        : Optional.empty();
  }

  /**
   * Returns the spelling of the literal that denotes this lexer rule in a parser. ANTLR requires a
   * rule without options, in which the literal is followed by at most either one action or
   * predicate, or two commands of which at most one has an argument.
   */
  Optional<String> findAlias() {
    Element.Alternative alternative = body.children().get(0);
    List<LexerCommand> commands = alternative.commands();
    boolean allowsAlias =
        ignoresCase == null
            && commands.size() <= (alternative.children().size() == 1 ? 2 : 0)
            && commands.stream().filter(command -> command.kind().takesArgument).count() <= 1;
    return allowsAlias ? findLiteral().map(Element.Literal::getSpelling) : Optional.empty();
  }

  static boolean isTokenName(String name) {
    return Character.isUpperCase(name.charAt(0));
  }
}
