/** The left-corner transform of grammars, implemented with the transform of parsers. */
package dev.petrol.cfg.corner;
