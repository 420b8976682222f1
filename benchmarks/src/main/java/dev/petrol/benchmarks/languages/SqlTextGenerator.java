package dev.petrol.benchmarks.languages;

import java.util.Locale;
import java.util.function.Supplier;

/** Generates SQL queries and updates. Most statements have upper-case keywords. */
final class SqlTextGenerator extends RandomTextGenerator {
  SqlTextGenerator(long seed) {
    super(seed);
  }

  String generateText(int size) {
    return fillToSize(
        size,
        () -> {
          String statement = generateStatement();
          return includeRandomly(20, "-- " + generateWords(8) + "\n")
              + includeRandomly(8, "/* " + generateWords(15) + " */\n")
              + (nextChance(30) ? statement.toLowerCase(Locale.ROOT) : statement)
              + ";\n\n";
        });
  }

  private String generateStatement() {
    return switch (nextInt(10)) {
      case 0, 1 ->
          "INSERT INTO "
              + generateTableName()
              + includeRandomly(80, " (" + joinRepeated(2, 5, ", ", this::generateWord) + ")")
              + "\n"
              + (nextChance(20)
                  ? generateQuery(1)
                  : "VALUES " + joinRepeated(1, 4, ",\n  ", this::generateRow));
      case 2 ->
          "UPDATE "
              + generateTableName()
              + " SET "
              + joinRepeated(1, 3, ", ", () -> generateWord() + " = " + generateExpression(1))
              + "\nWHERE "
              + generateCondition(1);
      case 3 ->
          "Delete From "
              + generateTableName()
              + includeRandomly(90, " Where " + generateCondition(2));
      default -> generateQuery(2);
    };
  }

  private String generateQuery(int depth) {
    return generateSelect(depth)
        + (nextChance(8) ? chooseOne("\nUNION\n", "\nUNION ALL\n") + generateSelect(depth) : "")
        + includeRandomly(
            30,
            "\nORDER BY "
                + joinRepeated(
                    1, 2, ", ", () -> generateColumnName() + chooseOne("", " ASC", " DESC")))
        + includeRandomly(15, " LIMIT " + generateInteger());
  }

  private String generateSelect(int depth) {
    Supplier<String> item =
        () ->
            nextChance(5)
                ? generateWord() + ".*"
                : generateExpression(depth) + includeRandomly(25, " AS " + generateWord());
    Supplier<String> join =
        () ->
            "\n  "
                + chooseOne("", "INNER ", "LEFT ", "LEFT OUTER ", "RIGHT ", "FULL OUTER ")
                + "JOIN "
                + generateTableSource(depth)
                + " ON "
                + generateColumnName()
                + " = "
                + generateColumnName();
    return "SELECT "
        + includeRandomly(10, "DISTINCT ")
        + (nextChance(15) ? "*" : joinRepeated(1, 5, ", ", item))
        + "\nFROM "
        + generateTableSource(depth)
        + joinRepeated(0, depth, "", join)
        + includeRandomly(75, "\nWHERE " + generateCondition(depth))
        + includeRandomly(
            20,
            "\nGROUP BY "
                + joinRepeated(1, 2, ", ", this::generateColumnName)
                + includeRandomly(40, " HAVING COUNT(*) > " + generateInteger()));
  }

  private String generateTableSource(int depth) {
    return depth > 0 && nextChance(8)
        ? "(" + generateQuery(depth - 1) + ") AS " + generateWord()
        : generateTableName() + includeRandomly(60, " " + chooseOne("a", "b", "o", "t1"));
  }

  private String generateCondition(int depth) {
    return switch (nextInt(depth == 0 ? 9 : 16)) {
      case 0, 1, 2, 3, 4 ->
          generateColumnName()
              + chooseOne(" = ", " = ", " <> ", " < ", " >= ", " <= ", " > ", " != ")
              + generateExpression(depth);
      case 5 -> generateColumnName() + " IS " + includeRandomly(50, "NOT ") + "NULL";
      case 6 ->
          generateColumnName() + includeRandomly(20, " NOT") + " LIKE '" + generateWord() + "%'";
      case 7 -> generateColumnName() + " BETWEEN " + generateNumber() + " AND " + generateNumber();
      case 8 -> generateColumnName() + includeRandomly(20, " NOT") + " IN " + generateRow();
      case 9 ->
          chooseOne("EXISTS (", "NOT EXISTS (", generateColumnName() + " IN (")
              + generateQuery(depth - 1)
              + ")";
      case 10 -> "(" + generateCondition(depth - 1) + " OR " + generateCondition(depth - 1) + ")";
      default -> generateCondition(depth - 1) + " AND " + generateCondition(depth - 1);
    };
  }

  private String generateExpression(int depth) {
    return switch (nextInt(depth == 0 ? 14 : 21)) {
      case 0, 1, 2, 3, 4 -> generateLiteral();
      case 14, 15 ->
          generateExpression(depth - 1)
              + chooseOne(" + ", " - ", " * ", " / ", " || ")
              + generateExpression(depth - 1);
      case 16, 17 ->
          chooseOne("SUM(", "MAX(", "COUNT(DISTINCT ", "COALESCE(" + generateColumnName() + ", ")
              + generateExpression(depth - 1)
              + ")";
      case 18 ->
          "CASE WHEN "
              + generateCondition(0)
              + " THEN "
              + generateExpression(0)
              + includeRandomly(70, " ELSE " + generateExpression(0))
              + " END";
      case 19 ->
          "CAST(" + generateExpression(depth - 1) + " AS " + chooseOne("integer", "text") + ")";
      case 20 ->
          "("
              + (nextChance(30)
                  ? generateQuery(0)
                  : generateExpression(depth - 1) + " - " + generateExpression(0))
              + ")";
      default -> generateColumnName();
    };
  }

  private String generateRow() {
    return "(" + joinRepeated(2, 5, ", ", this::generateLiteral) + ")";
  }

  private String generateLiteral() {
    return nextChance(45)
        ? includeRandomly(5, "-") + generateNumber()
        : nextChance(85)
            ? "'" + generateWords(3) + includeRandomly(10, "''s") + "'"
            : chooseOne("NULL", "TRUE", "FALSE");
  }

  private String generateColumnName() {
    return includeRandomly(50, chooseOne("a.", "b.", "o."))
        + (nextChance(3) ? "\"order\"" : generateWord());
  }

  private String generateTableName() {
    return includeRandomly(15, "sales.")
        + chooseOne("orders", "customers", "invoices", "settings", "groups", "items");
  }
}
