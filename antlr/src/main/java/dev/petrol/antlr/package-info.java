/** Runs unmodified ANTLR 4 grammars. The entry point is {@link dev.petrol.antlr.Antlr}. */
package dev.petrol.antlr;
