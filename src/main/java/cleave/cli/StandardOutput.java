package cleave.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Unbuffered standard output. The JVM ignores SIGPIPE, so a failed write ends the process here. */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile boolean muted;

  /** Writes the line and drops whatever is written later. */
  void finishWith(String line) {
    muted = true;
    byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
    send(bytes, 0, bytes.length);
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (!muted) {
      send(bytes, offset, length);
    }
  }

  private void send(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      Runtime.getRuntime().halt(ExitCode.CLOSED_OUTPUT.number());
    }
  }
}
