package dev.petrol.cfg;

/** Discards all events, for the validation pass. */
final class DiscardingSink implements XmlSink<RuntimeException> {
  @Override
  public void startElement(String name) {}

  @Override
  public void writeState(String value) {}

  @Override
  public void writeAttribute(String name, String value) {}

  @Override
  public void writeText(String source, int from, int to, boolean plain) {}

  @Override
  public void endElement(String name) {}
}
