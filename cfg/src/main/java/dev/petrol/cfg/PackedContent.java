package dev.petrol.cfg;

import dev.petrol.parsing.input.Input;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A compact encoding of subtrees, at about 4 bytes per node instead of 50 for objects. A {@link
 * TreeWalker} decodes it on demand. Decoding takes time, so only the trees of large inputs are
 * packed.
 *
 * <p>The encoding is a sequence of varints. An odd value opens a node with the label that it
 * indexes, and {@link #CLOSE} closes one; each is followed by the delta from the previous offset.
 * Any other value indexes an unencoded item, such as an insertion or nested packed content.
 */
final class PackedContent {
  /** The number of iterations of a repetition that are packed together. */
  static final int BATCH_SIZE = 64;

  /** The minimum span length of a node whose content is packed. */
  static final int MIN_SPAN_LENGTH = 1024;

  /**
   * Objects may take 100 bytes per input symbol, so the tree of a longer input could fill half the
   * heap.
   */
  private static final long MIN_INPUT_LENGTH = Runtime.getRuntime().maxMemory() / 200;

  private static final int MIN_NODE_COUNT = 32;
  private static final int CLOSE = 0;

  private final Input<?> input;
  private final byte[] bytes;
  private final Object[] constantPool;

  private PackedContent(Input<?> input, byte[] bytes, Object[] constantPool) {
    this.input = input;
    this.bytes = bytes;
    this.constantPool = constantPool;
  }

  /**
   * Packs {@code content} if the input is large and it has at least {@link #MIN_NODE_COUNT} nodes;
   * otherwise returns it unchanged.
   */
  static @Nullable Object packIfLarge(@Nullable Object content) {
    Deque<Object> pending = new ArrayDeque<>();
    pushIfNotNull(pending, content);
    for (int nodeCount = 0; !pending.isEmpty(); ) {
      Object item = pending.pop();
      if (item instanceof Tree tree) {
        if (!isLarge(tree.input)) {
          break;
        }
        if (++nodeCount == MIN_NODE_COUNT) {
          return of(content, tree.input);
        }
        pushIfNotNull(pending, tree.content);
      } else if (item instanceof Object[] items) {
        pushAll(pending, items);
      }
    }
    return content;
  }

  static boolean isLarge(Input<?> input) {
    return input.length() >= MIN_INPUT_LENGTH;
  }

  /** Packs the {@code content} of a tree over {@code input}. */
  static PackedContent of(@Nullable Object content, Input<?> input) {
    Encoder encoder = new Encoder();
    Deque<Object> pending = new ArrayDeque<>();
    pushIfNotNull(pending, content);
    while (!pending.isEmpty()) {
      Object item = pending.pop();
      if (item instanceof Tree tree) {
        encoder.writeVarint(2 * encoder.indexOf(tree.label) + 1);
        encoder.writeOffset(tree.start);
        pending.push(new EndMarker(tree.end));
        pushIfNotNull(pending, tree.content);
      } else if (item instanceof EndMarker end) {
        encoder.writeVarint(CLOSE);
        encoder.writeOffset(end.offset());
      } else if (item instanceof Object[] items) {
        pushAll(pending, items);
      } else {
        encoder.writeVarint(2 * encoder.indexOf(item) + 2);
      }
    }
    return encoder.build(input);
  }

  private static void pushAll(Deque<Object> pending, @Nullable Object[] items) {
    for (int i = items.length - 1; i >= 0; i--) {
      pushIfNotNull(pending, items[i]);
    }
  }

  private static void pushIfNotNull(Deque<Object> pending, @Nullable Object content) {
    if (content != null) {
      pending.push(content);
    }
  }

  /** Decodes one level: nested packed content stays packed. */
  Object[] unpack() {
    record OpenNode(TreeLabel label, int start, int firstItem) {}
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Deque<OpenNode> openNodes = new ArrayDeque<>();
    List<Object> items = new ArrayList<>();
    int offset = 0;
    while (in.hasRemaining()) {
      int value = readVarint(in);
      if (value == CLOSE) {
        offset += readVarint(in);
        OpenNode node = openNodes.pop();
        List<Object> children = items.subList(node.firstItem(), items.size());
        Object content =
            children.isEmpty() ? null : children.size() == 1 ? children.get(0) : children.toArray();
        children.clear();
        items.add(new Tree(node.label(), input, node.start(), offset, content));
      } else if (value % 2 == 1) {
        offset += readVarint(in);
        openNodes.push(new OpenNode((TreeLabel) constantPool[value / 2], offset, items.size()));
      } else {
        items.add(constantPool[value / 2 - 1]);
      }
    }
    return items.toArray();
  }

  /** Reads an unsigned LEB128 varint: seven bits per byte, least significant first. */
  private static int readVarint(ByteBuffer in) {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private record EndMarker(int offset) {}

  private static final class Encoder {
    private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();
    private final List<Object> constantPool = new ArrayList<>();
    private byte[] bytes = new byte[64];
    private int size;
    private int lastOffset;

    int indexOf(Object item) {
      if (indexes.putIfAbsent(item, constantPool.size()) == null) {
        constantPool.add(item);
      }
      return Objects.requireNonNull(indexes.get(item));
    }

    void writeOffset(int offset) {
      writeVarint(offset - lastOffset);
      lastOffset = offset;
    }

    void writeVarint(int value) {
      if (bytes.length - size < 5) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      int remainingBits = value;
      for (; (remainingBits & ~0x7F) != 0; remainingBits >>>= 7) {
        bytes[size++] = (byte) (remainingBits | 0x80);
      }
      bytes[size++] = (byte) remainingBits;
    }

    PackedContent build(Input<?> input) {
      return new PackedContent(input, Arrays.copyOf(bytes, size), constantPool.toArray());
    }
  }
}
