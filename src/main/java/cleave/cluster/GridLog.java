package cleave.cluster;

import java.util.function.Consumer;
import org.apache.ignite.logger.NullLogger;
import org.jspecify.annotations.Nullable;

/** Passes on Ignite's warnings and errors. A log that is not "quiet" keeps it off stdout. */
final class GridLog extends NullLogger {
  private final Consumer<String> lines;

  GridLog(Consumer<String> lines) {
    this.lines = lines;
  }

  @Override
  public void warning(String message) {
    warning(message, null);
  }

  @Override
  public void error(String message) {
    warning(message, null);
  }

  @Override
  public void error(String message, @Nullable Throwable cause) {
    warning(message, cause);
  }

  @Override
  public void warning(String message, @Nullable Throwable cause) {
    String line = "Ignite: " + message + (cause == null ? "" : ": " + cause);
    lines.accept(line.replace('\n', ' '));
  }
}
