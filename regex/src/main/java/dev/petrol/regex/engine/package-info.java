/**
 * Searches under Java's policy, in time linear in the text.
 *
 * <p>Three matchers run a pattern's {@code RegexNfa}, with the same results:
 *
 * <ul>
 *   <li>{@code PikeVm} follows every path at once. It is the reference and the final fallback.
 *   <li>{@code LazyDfa} caches the transitions between {@code RegexDerivative}s. It finds a match's
 *       bounds.
 *   <li>{@code BoundedBacktracker} follows one path at a time, and gives up before its work exceeds
 *       a linear bound. It finds groups, and runs patterns that are used too little to amortise a
 *       DFA.
 * </ul>
 *
 * <p>A pattern with lookaround, atomic groups or back-references runs only on {@code
 * MemoBacktracker}, from the starts that {@code ExtendedSearch} selects.
 *
 * <p>{@code OnePass}, {@code SingleSet} and {@code ShiftDfa} are fast paths for simple patterns.
 * {@code MatchFinder} selects the starts to try, using a {@code Prefilter}, and {@code
 * MatcherSelector} selects the matcher for each. {@code RegexEngine} holds the state that threads
 * share, and {@code RegexSearch} the state of one {@code Matcher}.
 */
package dev.petrol.regex.engine;
