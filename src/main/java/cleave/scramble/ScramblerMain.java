package cleave.scramble;

import static java.nio.charset.StandardCharsets.UTF_8;

import cleave.smtlib.ScriptException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.List;

/** The stand-alone scrambler, with the command line of the SMT-COMP scrambler. */
public final class ScramblerMain {
  private static final String USAGE =
      """
      usage: scrambler [options] < input.smt2 > output.smt2
        -seed N                      0 renames and changes no order (default: from the clock)
        -incremental true|false      leave :print-success to a trace executor (default: false)
        -gen-model-val true|false    ask for a model after each check-sat (default: false)
        -gen-unsat-core true|false   name the assertions and ask for a core (default: false)
      """;

  private ScramblerMain() {}

  public static void main(String[] args) {
    System.exit(
        run(List.of(args), System.in, new FileOutputStream(FileDescriptor.out), System.err));
  }

  /** Returns the exit code: 0, 1 for bad input or failed output, 2 for a bad command line. */
  static int run(List<String> args, InputStream in, OutputStream out, PrintStream errors) {
    try (Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
      if (args.contains("-h") || args.contains("-help") || args.contains("--help")) {
        writer.write(USAGE);
      } else {
        new ScriptScrambler(parse(args), writer).scramble(in);
      }
      return 0;
    } catch (IllegalArgumentException e) {
      errors.print("scrambler: " + e.getMessage() + "\n" + USAGE);
      return 2;
    } catch (ScriptException | IOException e) {
      errors.println("scrambler: " + e.getMessage());
      return 1;
    }
  }

  private static ScriptScrambler.Settings parse(List<String> args) {
    long seed = System.currentTimeMillis();
    boolean incremental = false;
    boolean models = false;
    boolean cores = false;
    for (int i = 0; i < args.size(); i += 2) {
      String flag = args.get(i);
      String value = i + 1 < args.size() ? args.get(i + 1) : "";
      switch (flag) {
        case "-seed" -> seed = seed(value);
        case "-incremental" -> incremental = truth(flag, value);
        case "-gen-model-val" -> models = truth(flag, value);
        case "-gen-unsat-core" -> cores = truth(flag, value);
        default -> throw new IllegalArgumentException("unknown option " + flag);
      }
    }
    return new ScriptScrambler.Settings(seed, incremental, models, cores);
  }

  private static long seed(String value) {
    if (!value.matches("[0-9]{1,18}")) {
      throw new IllegalArgumentException("-seed takes a number from 0 up, not '" + value + "'");
    }
    return Long.parseLong(value);
  }

  private static boolean truth(String flag, String value) {
    if (!value.equals("true") && !value.equals("false")) {
      throw new IllegalArgumentException(flag + " takes true or false, not '" + value + "'");
    }
    return value.equals("true");
  }
}
