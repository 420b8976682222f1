/** Parser combinators, their handlers and termination reports. */
@org.jspecify.annotations.NullMarked
module dev.petrol.parsing {
  requires transitive org.jspecify;
  requires transitive dev.petrol.effects;

  exports dev.petrol.parsing;
  exports dev.petrol.parsing.analysis;
  exports dev.petrol.parsing.input;
  exports dev.petrol.parsing.report;
  exports dev.petrol.parsing.result;
  exports dev.petrol.parsing.trace;
  exports dev.petrol.parsing.access to
      dev.petrol.antlr,
      dev.petrol.cfg;
  exports dev.petrol.parsing.registry to
      dev.petrol.antlr,
      dev.petrol.cfg;
  exports dev.petrol.parsing.corner to
      dev.petrol.cfg;
  exports dev.petrol.parsing.skeleton to
      dev.petrol.cfg;
  exports dev.petrol.parsing.ir to
      dev.petrol.antlr,
      dev.petrol.cfg,
      dev.petrol.regex;
  exports dev.petrol.parsing.facts to
      dev.petrol.antlr,
      dev.petrol.cfg;
  exports dev.petrol.parsing.text to
      dev.petrol.antlr,
      dev.petrol.cfg,
      dev.petrol.regex;
  exports dev.petrol.parsing.support to
      dev.petrol.antlr,
      dev.petrol.cfg,
      dev.petrol.regex;
}
