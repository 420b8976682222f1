/**
 * Reads grammars in ABNF and Invisible XML, and parses text with them into trees and XML. Start at
 * {@link dev.petrol.cfg.Abnf} or {@link dev.petrol.cfg.Ixml}.
 */
package dev.petrol.cfg;
