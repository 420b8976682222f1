/**
 * Reports as single HTML pages that need no network: {@link dev.petrol.cli.html.CheckPage} for a
 * grammar and {@link dev.petrol.cli.html.ParsePage} for its inputs.
 *
 * <p>A page is bounded, and says what it leaves out. Each class has the limits of its own part as
 * constants. Grammar and input appear only as text, with control and formatting characters shown by
 * their codes.
 */
package dev.petrol.cli.html;
