/** What ABNF has beyond plain rules, for its reader and its translation. */
package dev.petrol.cfg.abnf;
