package dev.petrol.parsing.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vavr.Lazy;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** An input of bytes, as integers from 0 to 255. It accesses the buffer by absolute reads only. */
final class ByteInput implements Input<ByteBuffer> {
  /** {@link Integer#valueOf} would allocate for the upper half. */
  private static final Integer[] SYMBOLS = IntStream.range(0, 256).boxed().toArray(Integer[]::new);

  private final ByteBuffer bytes;
  private final Lazy<Source> latin1;

  ByteInput(ByteBuffer buffer) {
    ByteBuffer remaining = buffer.slice();
    this.bytes = remaining.asReadOnlyBuffer();
    this.latin1 = Lazy.of(() -> Source.of(decodeLatin1(remaining)));
  }

  @Override
  public int length() {
    return bytes.limit();
  }

  @Override
  public Object symbolAt(int offset) {
    return SYMBOLS[Byte.toUnsignedInt(bytes.get(offset))];
  }

  @Override
  public int after(int offset) {
    return offset + 1;
  }

  @Override
  public ByteBuffer slice(int start, int end) {
    return bytes.slice(start, end - start);
  }

  @Override
  public Span span(int start, int end) {
    return latin1.get().span(start, end);
  }

  private static String decodeLatin1(ByteBuffer bytes) {
    if (bytes.hasArray()) {
      return new String(bytes.array(), bytes.arrayOffset(), bytes.limit(), ISO_8859_1);
    }
    byte[] copy = new byte[bytes.limit()];
    bytes.get(0, copy);
    return new String(copy, ISO_8859_1);
  }
}
