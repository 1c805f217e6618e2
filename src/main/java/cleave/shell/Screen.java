package cleave.shell;

import cleave.parallel.Progress;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.jline.utils.InfoCmp.Capability;
import org.jspecify.annotations.Nullable;

/** Shows responses on the terminal, and below them the status line of a long query. */
final class Screen extends OutputStream {
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final Terminal terminal;
  private boolean showsStatus;

  /** When the last response was shown or the last input taken, whichever is later. */
  private long startNanos;

  Screen(Terminal terminal) {
    this.terminal = terminal;
  }

  synchronized void restartClock() {
    startNanos = System.nanoTime();
  }

  /** Redraws the status line. The source gives null if no query runs. */
  synchronized void tick(Supplier<@Nullable Progress> source) {
    Progress progress = source.get();
    long nanos = System.nanoTime() - startNanos;
    if (progress != null
        && nanos >= QUIET_NANOS
        && terminal.getStringCapability(Capability.clr_eol) != null) {
      AttributedString line =
          new AttributedString(status(nanos, progress), AttributedStyle.DEFAULT.faint());
      terminal.writer().print('\r');
      line.columnSubSequence(0, Math.max(1, terminal.getColumns() - 1)).print(terminal);
      terminal.puts(Capability.clr_eol);
      terminal.flush();
      showsStatus = true;
    }
  }

  static String status(long nanos, Progress progress) {
    int workers = Math.max(1, progress.workers());
    String line =
        String.format(
            Locale.ROOT,
            "%.1f s, %d worker%s, %,d conflicts",
            nanos / 1e9,
            workers,
            workers == 1 ? "" : "s",
            progress.conflicts());
    if (progress.partitions() == 0) {
      return line;
    }
    return line
        + ", "
        + progress.closedPartitions()
        + "/"
        + progress.partitions()
        + " partitions closed";
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  /** The interpreter writes whole responses, so no character is split between calls. */
  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    if (showsStatus) {
      terminal.writer().print('\r');
      terminal.puts(Capability.clr_eol);
      showsStatus = false;
    }
    String text = new String(bytes, offset, length, StandardCharsets.UTF_8);
    if (text.startsWith("(error ")) {
      AttributedStyle red = AttributedStyle.DEFAULT.foreground(AttributedStyle.RED);
      new AttributedString(text.stripTrailing(), red).println(terminal);
    } else {
      terminal.writer().print(text);
    }
    terminal.flush();
    restartClock();
  }
}
