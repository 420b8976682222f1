/**
 * Finds the regions of a specification that may contain ABNF, and preserves their source positions.
 */
package dev.petrol.cfg.document;
