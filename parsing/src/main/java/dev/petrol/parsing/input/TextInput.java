package dev.petrol.parsing.input;

/** A text input, whose symbols are code points. */
record TextInput(Source source) implements Input<String> {
  @Override
  public int length() {
    return source.text().length();
  }

  @Override
  public Object symbolAt(int offset) {
    return source.text().codePointAt(offset);
  }

  @Override
  public int after(int offset) {
    return offset + Character.charCount(source.text().codePointAt(offset));
  }

  @Override
  public String slice(int start, int end) {
    return source.text().substring(start, end);
  }

  @Override
  public Span span(int start, int end) {
    return source.span(start, end);
  }
}
