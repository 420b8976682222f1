/** Context-free grammars as data, ABNF and Invisible XML. */
@org.jspecify.annotations.NullMarked
module dev.petrol.cfg {
  requires transitive dev.petrol.effects;
  requires transitive dev.petrol.parsing;
  requires transitive java.xml;
  requires org.apache.commons.io;
  requires org.commonmark;

  exports dev.petrol.cfg;
  exports dev.petrol.cfg.grammar;
  exports dev.petrol.cfg.typed;
  exports dev.petrol.cfg.access to
      dev.petrol.antlr;
  exports dev.petrol.cfg.support to
      dev.petrol.antlr;
}
