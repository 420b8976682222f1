/** What the handlers share during a run: handler stacks, outcomes and the furthest failure. */
package dev.petrol.parsing.run;
