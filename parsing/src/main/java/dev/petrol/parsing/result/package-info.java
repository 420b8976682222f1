/** The options and results of a run: limits, outcomes, errors and forests. */
package dev.petrol.parsing.result;
