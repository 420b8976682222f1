/** The default handler: a parser compiled to a deterministic machine that falls back on GLL. */
package dev.petrol.parsing.engine;
