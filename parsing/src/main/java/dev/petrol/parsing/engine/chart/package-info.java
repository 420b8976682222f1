/** The chart of a GLL parse, and the algorithms that select, count, prune and fold its trees. */
package dev.petrol.parsing.engine.chart;
