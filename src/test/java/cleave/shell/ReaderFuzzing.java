package cleave.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import cleave.option.Options;
import cleave.smtlib.ScriptException;
import cleave.smtlib.Sexp;
import cleave.smtlib.SexpReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What must hold of the reader on any bytes. Jazzer takes this class as its target. */
public final class ReaderFuzzing {
  private static final Pattern ERROR =
      Pattern.compile("\\(error \"[1-9]\\d*:[1-9]\\d*: ([^\"]++|\"\")++\"\\)\n");

  private ReaderFuzzing() {}

  /** Each command reads back from its text, and gets at most one error, which has a position. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Options options = new Options().set("strict", Boolean.toString(input.length % 8 == 0));
    try (Interpreter interpreter = new Interpreter(options, out, OutputStream.nullOutputStream())) {
      for (Sexp command : commands(input)) {
        byte[] text = command.toString().getBytes(UTF_8);
        String again = new SexpReader(new ByteArrayInputStream(text)).only().toString();
        require(again.equals(command.toString()), again);
        if (isHarmless(command)) {
          out.reset();
          interpreter.run(new ByteArrayInputStream(text));
          String response = out.toString(UTF_8);
          require(!response.startsWith("(error \"") || ERROR.matcher(response).matches(), response);
        }
      }
    }
  }

  /** Options can name files to write, and queries can take any time. */
  private static boolean isHarmless(Sexp command) {
    List<Sexp> items = command.items();
    String head = items.isEmpty() ? "" : items.get(0).text();
    return !head.equals("set-option") && !head.startsWith("check-sat");
  }

  private static List<Sexp> commands(byte[] input) {
    SexpReader reader = new SexpReader(new ByteArrayInputStream(input));
    List<Sexp> commands = new ArrayList<>();
    while (true) {
      try {
        Sexp command = reader.next();
        if (command == null) {
          return commands;
        }
        commands.add(command);
      } catch (ScriptException e) {
        require(Character.isDigit(e.getMessage().charAt(0)), e.getMessage());
      } catch (IOException damagedArchive) {
        return commands;
      }
    }
  }

  private static void require(boolean holds, String evidence) {
    if (!holds) {
      throw new AssertionError(evidence);
    }
  }
}
