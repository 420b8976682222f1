/** Internal classes that the ANTLR module shares with ABNF and Invisible XML. Not public API. */
package dev.petrol.cfg.support;
