/** The results of analysing a parser or a grammar, as immutable values. */
package dev.petrol.parsing.report;
