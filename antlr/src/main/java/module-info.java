/** ANTLR 4 grammars, with no code generation. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // ICU4J declares its module name in its manifest.
module dev.petrol.antlr {
  requires transitive dev.petrol.cfg;
  requires com.ibm.icu;

  exports dev.petrol.antlr;
}
