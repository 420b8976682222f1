/** Static analyses of a parser: termination, ambiguity and sentence generation. */
package dev.petrol.parsing.analysis;
