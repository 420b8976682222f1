package dev.petrol.cli.regex;

import picocli.CommandLine.Command;

/** {@code petrol regex}, which only groups its subcommands. */
@Command(
    name = "regex",
    description = "Match, check and compare regular expressions in Java's syntax.",
    subcommands = {MatchCommand.class, GrowthCommand.class, EquivCommand.class},
    footer = {
      "  petrol regex match '(\\w+)@(\\w+)' --groups mail.txt",
      "  petrol regex check '(a+)+b'",
      "  petrol regex equiv '(a|b)*' '(a*b*)*'",
      "",
      "Write flags inside the pattern, as in (?i), and -- before a pattern that starts with -."
    })
public final class RegexCommand {}
