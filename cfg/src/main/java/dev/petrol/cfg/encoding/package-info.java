/** Selects the encoding of a file. */
package dev.petrol.cfg.encoding;
