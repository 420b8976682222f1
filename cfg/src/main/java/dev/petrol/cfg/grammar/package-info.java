/** Context-free grammars as immutable values, which print in either notation. */
package dev.petrol.cfg.grammar;
