/**
 * Matches as trees, with every iteration of every group, under Java's policy, POSIX's, or all at
 * once. Start at {@link dev.petrol.regex.tree.TreeRegex}.
 */
package dev.petrol.regex.tree;
