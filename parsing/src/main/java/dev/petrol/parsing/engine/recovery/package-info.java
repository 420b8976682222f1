/**
 * Explains, repairs and recovers from errors. Every run here resumes from a snapshot shortly before
 * the offset that it concerns, so the cost of an error does not depend on where it is.
 *
 * <p>A <i>diagnosis</i> is a run that records what fails at an error. A <i>trial</i> is a short run
 * over the input with one candidate change.
 */
package dev.petrol.parsing.engine.recovery;
