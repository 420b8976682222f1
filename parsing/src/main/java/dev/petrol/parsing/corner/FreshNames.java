package dev.petrol.parsing.corner;

import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Generates names for new rules, which are unique under case-insensitive comparison. */
public final class FreshNames {
  private final Set<String> usedNames = new HashSet<>();

  /** Marks {@code names} as used, so that they are never generated. */
  public FreshNames reserveNames(Collection<String> names) {
    names.forEach(name -> usedNames.add(name.toLowerCase(Locale.ROOT)));
    return this;
  }

  /** Returns {@code baseName}, with a numeric suffix if that name is already used. */
  public String generateName(String baseName) {
    String name = baseName;
    for (int suffix = 2; !usedNames.add(name.toLowerCase(Locale.ROOT)); suffix++) {
      name = baseName + "-" + suffix;
    }
    return name;
  }
}
