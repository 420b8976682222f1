/** Linear-time regular expressions, and static analyses of patterns. */
@org.jspecify.annotations.NullMarked
module dev.petrol.regex {
  requires transitive dev.petrol.parsing;

  exports dev.petrol.regex;
  exports dev.petrol.regex.analysis;
  exports dev.petrol.regex.paper;
  exports dev.petrol.regex.token;
  exports dev.petrol.regex.tree;
}
