package dev.petrol.cfg.grammar;

import static dev.petrol.cfg.grammar.Expr.choice;
import static dev.petrol.cfg.grammar.Expr.literal;
import static dev.petrol.cfg.grammar.Expr.sequence;

import dev.petrol.parsing.input.CharSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The core rules of RFC 5234, appendix B.1. They are hidden, to avoid a tree node per character.
 * None references another, so a grammar that redefines {@code SP} changes no other core rule.
 */
final class CoreRules {
  private static final Map<String, Rule> RULES = new LinkedHashMap<>();

  static {
    Expr space = Expr.chars(CharSet.anyOf(" \t"));
    defineRule("ALPHA", Expr.chars(CharSet.range('A', 'Z').union(CharSet.range('a', 'z'))));
    defineRule("BIT", createRange('0', '1'));
    defineRule("CHAR", createRange(0x01, 0x7F));
    defineRule("CR", literal("\r"));
    defineRule("CRLF", literal("\r\n"));
    defineRule("CTL", Expr.chars(CharSet.range(0, 0x1F).union(CharSet.of(0x7F))));
    defineRule("DIGIT", createRange('0', '9'));
    defineRule("DQUOTE", literal("\""));
    defineRule(
        "HEXDIG",
        Expr.chars(
            CharSet.range('0', '9').union(CharSet.range('A', 'F')).union(CharSet.range('a', 'f'))));
    defineRule("HTAB", literal("\t"));
    defineRule("LF", literal("\n"));
    defineRule(
        "LWSP",
        Expr.repeat(choice(space, sequence(literal("\r\n"), space)), 0, Expr.Repeat.UNBOUNDED));
    defineRule("OCTET", createRange(0, 0xFF));
    defineRule("SP", literal(" "));
    defineRule("VCHAR", createRange(0x21, 0x7E));
    defineRule("WSP", space);
  }

  private CoreRules() {}

  static @Nullable Rule findRule(String name) {
    return RULES.get(name.toUpperCase(Locale.ROOT));
  }

  static Collection<String> getNames() {
    return RULES.keySet();
  }

  static boolean contains(Rule rule) {
    return rule.equals(RULES.get(rule.name()));
  }

  private static void defineRule(String name, Expr body) {
    RULES.put(name, Rule.of(name, body).withMark(Mark.HIDDEN));
  }

  private static Expr createRange(int first, int last) {
    return Expr.chars(CharSet.range(first, last));
  }
}
