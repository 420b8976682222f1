/**
 * Grammars as lists of productions with typed semantic actions, and the parser that Baanen and
 * Swierstra derive from them. Start at {@link dev.petrol.cfg.typed.Productions}.
 */
package dev.petrol.cfg.typed;
