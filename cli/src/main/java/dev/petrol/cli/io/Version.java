package dev.petrol.cli.io;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** Petrol's version, which the build writes into the jar's manifest. */
public final class Version implements IVersionProvider {
  public static String getVersionNumber() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"petrol " + getVersionNumber()};
  }
}
