/**
 * The matchers of Baanen and Swierstra, sections 3 to 6, as effectful programs to run under any
 * handler and to verify. They are the specification against which the engine is tested; to search
 * text, use {@link dev.petrol.regex.Regex}.
 */
package dev.petrol.regex.paper;
