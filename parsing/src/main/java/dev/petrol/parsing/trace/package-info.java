/** Predefined tracers: a log of rule calls, and a profile that counts them. */
package dev.petrol.parsing.trace;
