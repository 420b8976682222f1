/**
 * The API through which the parsing engines invoke a handler directly, without running a program.
 * It is exported only to {@code dev.petrol.parsing}, and may change in any release.
 */
package dev.petrol.effects.internal;
