package cleave.smtlib;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/** Turns files as people save them into UTF-8. */
final class Decoding {
  private static final int GZIP_MAGIC = 0x1F8B;
  private static final int UTF_16_BIG_MARK = 0xFEFF;
  private static final int UTF_16_LITTLE_MARK = 0xFFFE;
  private static final int CHUNK = 1 << 14;

  private Decoding() {}

  /** Undoes gzip and UTF-16. It waits for two bytes only, and no command is shorter. */
  static InputStream open(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 2);
    int start = peek(in);
    if (start == GZIP_MAGIC) {
      in = new PushbackInputStream(new GZIPInputStream(in, CHUNK), 2);
      start = peek(in);
    }
    if (start == UTF_16_BIG_MARK || (start > 0 && start >> 8 == 0)) {
      return new Transcoder(in, StandardCharsets.UTF_16BE);
    } else if (start == UTF_16_LITTLE_MARK || (start > 0 && (start & 0xFF) == 0)) {
      return new Transcoder(in, StandardCharsets.UTF_16LE);
    }
    return in;
  }

  /** The first two bytes, or -1 if there are fewer. */
  private static int peek(PushbackInputStream in) throws IOException {
    byte[] start = in.readNBytes(2);
    in.unread(start);
    return start.length < 2 ? -1 : (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
  }

  /** The text of a token: UTF-8 if it is valid as that, and else Latin-1. */
  static String decode(byte[] buffer, int from, int to) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(buffer, from, to - from);
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      return new String(buffer, from, to - from, StandardCharsets.ISO_8859_1);
    }
  }

  /** Re-encodes as UTF-8 whatever has arrived, without waiting for more. */
  private static final class Transcoder extends InputStream {
    private final Reader source;
    private final char[] chars = new char[CHUNK];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Transcoder(InputStream in, Charset charset) {
      source = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
      return fill() ? pending.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, pending.remaining());
      pending.get(target, offset, count);
      return count;
    }

    private boolean fill() throws IOException {
      if (!pending.hasRemaining()) {
        int count = Math.max(0, source.read(chars));
        pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
      }
      return pending.hasRemaining();
    }
  }
}
