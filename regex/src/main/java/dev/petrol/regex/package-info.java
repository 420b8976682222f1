/**
 * Regular expressions with the syntax and API of {@code java.util.regex}, searched in linear time.
 * Start at {@link dev.petrol.regex.Regex}.
 *
 * <p>Petrol keeps these behaviours of the JDK, which other engines lack:
 *
 * <ul>
 *   <li>An iteration that matches nothing is the last, even below the minimum count: {@code
 *       (?:^|a){2}b} does not match {@code ab}.
 *   <li>A repeated group that can only be empty, as in {@code ()*}, stays unset.
 *   <li>Outside lookaround and atomic groups, a greedy group with no choice in it keeps its capture
 *       from the first iteration of an outer loop: {@code (?:(\w)+,)*} captures {@code b} of {@code
 *       ab,cd,}.
 *   <li>What lookaround or an atomic group captured is never undone: {@code (?=(a))x|a} captures
 *       {@code a}.
 *   <li>Lookbehind counts {@code char}s, unless a surrogate follows in the pattern.
 * </ul>
 */
package dev.petrol.regex;
