package dev.petrol.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A terminal status line that displays the current activity, after the first second. */
final class ProgressIndicator implements AutoCloseable {
  private static final String ERASE_LINE = "\r\033[K";
  private static final int MAX_WIDTH = 60;

  private final OutputStream terminal;
  private final Thread renderThread = new Thread(this::renderEverySecond, "progress");
  private final long startNanos = System.nanoTime();
  private volatile @Nullable String activity;
  private boolean visible;
  private boolean atLineStart = true;

  ProgressIndicator(OutputStream terminal) {
    this.terminal = terminal;
    renderThread.setDaemon(true);
  }

  void start() {
    renderThread.start();
  }

  void setActivity(@Nullable String activity) {
    this.activity = activity;
  }

  /** Returns a stream to the same terminal that erases the progress line before it writes. */
  OutputStream wrapStream(OutputStream stream) {
    return new FilterOutputStream(stream) {
      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        synchronized (ProgressIndicator.this) {
          eraseLine();
          out.write(bytes, start, length);
          atLineStart = length == 0 ? atLineStart : bytes[start + length - 1] == '\n';
        }
      }
    };
  }

  private void renderEverySecond() {
    try {
      while (true) {
        TimeUnit.SECONDS.sleep(1);
        renderLine();
      }
    } catch (InterruptedException | IOException e) {
      // The command has finished, or the terminal is closed.
    }
  }

  private synchronized void renderLine() throws IOException {
    String text = activity;
    if (text != null && atLineStart) {
      String displayText =
          text.length() > MAX_WIDTH ? "..." + text.substring(text.length() - MAX_WIDTH) : text;
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
      String line = displayText.replaceAll("\\p{C}", "?") + " (" + seconds + " s)";
      terminal.write((ERASE_LINE + line).getBytes(UTF_8));
      visible = true;
    }
  }

  private synchronized void eraseLine() throws IOException {
    if (visible) {
      terminal.write(ERASE_LINE.getBytes(UTF_8));
      visible = false;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    activity = null;
    renderThread.interrupt();
    eraseLine();
  }
}
