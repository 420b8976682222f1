/** Regular expressions as tokens of a {@link dev.petrol.parsing.Parser}. */
package dev.petrol.regex.token;
