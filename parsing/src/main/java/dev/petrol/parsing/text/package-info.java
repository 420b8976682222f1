/**
 * Text utilities: quoting, word boundaries, spelling suggestions, Unicode categories and ASCII bit
 * sets.
 */
package dev.petrol.parsing.text;
