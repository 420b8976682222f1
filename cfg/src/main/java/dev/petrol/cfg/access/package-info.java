/** Private members of the exported classes, for the ANTLR module and the command line. */
package dev.petrol.cfg.access;
