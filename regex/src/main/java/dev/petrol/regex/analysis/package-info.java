/**
 * Static analyses of patterns: which strings they match ({@link
 * dev.petrol.regex.analysis.Language}), and how much work a backtracking matcher does on them
 * ({@link dev.petrol.regex.analysis.Growth}), the JDK's in particular ({@link
 * dev.petrol.regex.analysis.JdkVerdict}).
 *
 * <p>All assume well-formed text, which has no unpaired surrogate. An analysis that exceeds its
 * step limit, or whose thread is interrupted, throws a {@link
 * dev.petrol.parsing.result.StoppedException}.
 */
package dev.petrol.regex.analysis;
