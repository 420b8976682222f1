package dev.petrol.regex.syntax;

import dev.petrol.parsing.input.CharSet;
import java.lang.Character.UnicodeBlock;
import java.lang.Character.UnicodeScript;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Resolves the name in {@code \p{name}}. Each method returns null for an unknown name. */
public final class PropertyNames {
  private static final Map<String, CharSet> EMOJI = new ConcurrentHashMap<>();

  private PropertyNames() {}

  public static @Nullable CharSet resolveProperty(String name, int flags) {
    boolean caseInsensitive = (flags & Flags.CASE_INSENSITIVE) != 0;
    int equalsIndex = name.indexOf('=');
    if (equalsIndex >= 0) {
      String value = name.substring(equalsIndex + 1);
      return switch (name.substring(0, equalsIndex).toLowerCase(Locale.ROOT)) {
        case "sc", "script" -> resolveScript(value);
        case "blk", "block" -> resolveBlock(value);
        case "gc", "general_category" -> resolvePlainName(value, caseInsensitive);
        default -> null;
      };
    }
    if (name.startsWith("In")) {
      return resolveBlock(name.substring(2));
    }
    if (name.startsWith("Is")) {
      String rest = name.substring(2);
      CharSet set = resolveBinaryProperty(rest.toUpperCase(Locale.ROOT), caseInsensitive);
      set = set != null ? set : resolvePlainName(rest, caseInsensitive);
      return set != null ? set : resolveScript(rest);
    }
    boolean unicode = (flags & Flags.UNICODE_CHARACTER_CLASS) != 0;
    CharSet set =
        unicode
            ? toCharSet(resolvePosixClass(name.toUpperCase(Locale.ROOT)), caseInsensitive)
            : null;
    return set != null ? set : resolvePlainName(name, caseInsensitive);
  }

  private static @Nullable CharSet resolvePlainName(String name, boolean caseInsensitive) {
    return switch (name) {
      case "all" -> CharSet.ALL;
      case "L1" -> CharSet.range(0, 0xFF);
      case "ASCII" -> CharSet.range(0, 0x7F);
      case "Alnum" -> PredefinedClasses.LETTER.union(PredefinedClasses.DIGIT);
      case "Alpha" -> PredefinedClasses.LETTER;
      case "Blank" -> CharSet.anyOf(" \t");
      case "Cntrl" -> CharSet.range(0, 0x1F).union(CharSet.of(0x7F));
      case "Digit" -> PredefinedClasses.DIGIT;
      case "Graph" -> CharSet.range('!', '~');
      case "Lower" -> caseInsensitive ? PredefinedClasses.LETTER : CharSet.range('a', 'z');
      case "Print" -> CharSet.range(' ', '~');
      case "Punct" ->
          CharSet.range('!', '~').minus(PredefinedClasses.LETTER.union(PredefinedClasses.DIGIT));
      case "Space" -> PredefinedClasses.SPACE;
      case "Upper" -> caseInsensitive ? PredefinedClasses.LETTER : CharSet.range('A', 'Z');
      case "XDigit" -> PredefinedClasses.DIGIT.union(CharSet.anyOf("abcdefABCDEF"));
      default ->
          name.startsWith("java")
              ? toCharSet(resolveCharacterMethod(name.substring(4)), caseInsensitive)
              : GeneralCategories.findByName(name, caseInsensitive);
    };
  }

  private static @Nullable UnicodeProperty resolveCharacterMethod(String name) {
    return switch (name) {
      case "Alphabetic" -> UnicodeProperty.ALPHABETIC;
      case "Defined" -> UnicodeProperty.ASSIGNED;
      case "Digit" -> UnicodeProperty.DIGIT;
      case "ISOControl" -> UnicodeProperty.CONTROL;
      case "IdentifierIgnorable" -> UnicodeProperty.IDENTIFIER_IGNORABLE;
      case "Ideographic" -> UnicodeProperty.IDEOGRAPHIC;
      case "JavaIdentifierPart" -> UnicodeProperty.JAVA_IDENTIFIER_PART;
      case "JavaIdentifierStart" -> UnicodeProperty.JAVA_IDENTIFIER_START;
      case "Letter" -> UnicodeProperty.LETTER;
      case "LetterOrDigit" -> UnicodeProperty.LETTER_OR_DIGIT;
      case "LowerCase" -> UnicodeProperty.LOWERCASE;
      case "Mirrored" -> UnicodeProperty.MIRRORED;
      case "SpaceChar" -> UnicodeProperty.SEPARATOR;
      case "TitleCase" -> UnicodeProperty.TITLECASE;
      case "UnicodeIdentifierPart" -> UnicodeProperty.UNICODE_IDENTIFIER_PART;
      case "UnicodeIdentifierStart" -> UnicodeProperty.UNICODE_IDENTIFIER_START;
      case "UpperCase" -> UnicodeProperty.UPPERCASE;
      case "Whitespace" -> UnicodeProperty.JAVA_WHITESPACE;
      default -> null;
    };
  }

  private static @Nullable CharSet resolveBinaryProperty(String name, boolean caseInsensitive) {
    UnicodeProperty property =
        switch (name) {
          case "ALPHABETIC",
              "ASSIGNED",
              "CONTROL",
              "IDEOGRAPHIC",
              "LETTER",
              "LOWERCASE",
              "PUNCTUATION",
              "TITLECASE",
              "UPPERCASE",
              "WORD" ->
              UnicodeProperty.valueOf(name);
          case "HEXDIGIT", "HEX_DIGIT" -> UnicodeProperty.HEX_DIGIT;
          case "JOINCONTROL", "JOIN_CONTROL" -> UnicodeProperty.JOIN_CONTROL;
          case "NONCHARACTERCODEPOINT", "NONCHARACTER_CODE_POINT" -> UnicodeProperty.NONCHARACTER;
          case "WHITESPACE", "WHITE_SPACE" -> UnicodeProperty.WHITE_SPACE;
          default -> resolvePosixClass(name);
        };
    return property != null ? toCharSet(property, caseInsensitive) : resolveEmojiProperty(name);
  }

  private static @Nullable UnicodeProperty resolvePosixClass(String name) {
    return switch (name) {
      case "ALNUM", "BLANK", "DIGIT", "GRAPH", "PRINT" -> UnicodeProperty.valueOf(name);
      case "ALPHA" -> UnicodeProperty.ALPHABETIC;
      case "CNTRL" -> UnicodeProperty.CONTROL;
      case "LOWER" -> UnicodeProperty.LOWERCASE;
      case "PUNCT" -> UnicodeProperty.PUNCTUATION;
      case "SPACE" -> UnicodeProperty.WHITE_SPACE;
      case "UPPER" -> UnicodeProperty.UPPERCASE;
      case "XDIGIT" -> UnicodeProperty.HEX_DIGIT;
      default -> null;
    };
  }

  private static @Nullable CharSet toCharSet(
      @Nullable UnicodeProperty property, boolean caseInsensitive) {
    if (property == null) {
      return null;
    }
    return switch (property) {
      case LOWERCASE, UPPERCASE, TITLECASE ->
          (caseInsensitive ? UnicodeProperty.CASED : property).getCharSet();
      default -> property.getCharSet();
    };
  }

  private static @Nullable CharSet resolveEmojiProperty(String name) {
    String method =
        switch (name) {
          case "EMOJI" -> "isEmoji";
          case "EMOJI_COMPONENT" -> "isEmojiComponent";
          case "EMOJI_MODIFIER" -> "isEmojiModifier";
          case "EMOJI_MODIFIER_BASE" -> "isEmojiModifierBase";
          case "EMOJI_PRESENTATION" -> "isEmojiPresentation";
          case "EXTENDED_PICTOGRAPHIC" -> "isExtendedPictographic";
          default -> null;
        };
    return method == null
        ? null
        : EMOJI.computeIfAbsent(method, PropertyNames::computeSetByReflection);
  }

  /** Calls a method of {@link Character} that exists only from Java 21 on. */
  private static @Nullable CharSet computeSetByReflection(String method) {
    try {
      MethodType type = MethodType.methodType(boolean.class, int.class);
      return CharSet.matching(
          MethodHandleProxies.asInterfaceInstance(
              IntPredicate.class,
              MethodHandles.lookup().findStatic(Character.class, method, type)));
    } catch (ReflectiveOperationException olderJdk) {
      return null;
    }
  }

  private static @Nullable CharSet resolveScript(String name) {
    try {
      UnicodeScript script = UnicodeScript.forName(name);
      return Scripts.SETS.getOrDefault(script, CharSet.NONE);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private static @Nullable CharSet resolveBlock(String name) {
    try {
      UnicodeBlock block = UnicodeBlock.forName(name);
      return Blocks.SETS.getOrDefault(block, CharSet.NONE);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private static final class Scripts {
    static final Map<UnicodeScript, CharSet> SETS = CodePoints.partitionBy(UnicodeScript::of);
  }

  private static final class Blocks {
    static final Map<UnicodeBlock, CharSet> SETS = CodePoints.partitionBy(UnicodeBlock::of);
  }
}
