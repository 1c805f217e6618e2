package cleave.option;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options of z3 and cvc5: those that mean one of ours, and those that tune only them. */
final class ForeignOptions {
  /** z3 writes "no timeout" as the largest unsigned 32-bit number. */
  private static final String Z3_NO_TIMEOUT = "4294967295";

  private ForeignOptions() {}

  static @Nullable Option alias(String key) {
    return switch (key) {
      case "timeout", "smt.timeout", "soft-timeout" -> Option.TLIMIT_PER;
      case "random-seed", "smt.random-seed", "sat.random-seed", "sat-random-seed" -> Option.SEED;
      case "smt.threads", "sat.threads", "parallel.threads.max" -> Option.THREADS;
      case "model" -> Option.PRODUCE_MODELS;
      case "unsat-core" -> Option.PRODUCE_UNSAT_CORES;
      case "model-validate", "debug-check-models" -> Option.CHECK_MODELS;
      case "interactive-mode" -> Option.PRODUCE_ASSERTIONS;
      case "global-decls" -> Option.GLOBAL_DECLARATIONS;
      case "smtlib2-compliant" -> Option.PRINT_SUCCESS;
      case "strict-parsing" -> Option.STRICT;
      case "verbose" -> Option.VERBOSITY;
      case "statistics", "stats-all", "stats-internal", "stats-every-query" -> Option.STATS;
      case "out" -> Option.REGULAR_OUTPUT_CHANNEL;
      case "err" -> Option.DIAGNOSTIC_OUTPUT_CHANNEL;
      default -> null;
    };
  }

  /** Turns a value of the option {@code key} into the value of our option that means the same. */
  static String translate(String key, String text) {
    return switch (key) {
      case "timeout", "smt.timeout" -> text.equals(Z3_NO_TIMEOUT) ? "0" : text;
      case "verbosity" -> text.equals("-1") ? "0" : text;
      case "parallel.threads.max" -> capAtCores(text);
      default -> text;
    };
  }

  private static String capAtCores(String text) {
    String limit = Domain.NATURAL.normalize(text);
    int cores = Runtime.getRuntime().availableProcessors();
    return limit == null ? text : Long.toString(Math.min(Long.parseLong(limit), cores));
  }

  /** What an option that is only ignored takes: FLAG or TEXT. Null if it is not one of them. */
  static Option.@Nullable Kind tuningKind(String key) {
    int dot = key.indexOf('.');
    String entry = dot < 0 ? key : key.substring(0, dot) + ".*";
    if (entry.isEmpty() || entry.contains(" ") || entry.contains("=")) {
      return null;
    }
    if (Tuning.NAMES.contains(" " + entry + "= ")) {
      return Option.Kind.TEXT;
    }
    return Tuning.NAMES.contains(" " + entry + " ") ? Option.Kind.FLAG : null;
  }

  /** Loaded when a name is not one of ours. */
  private static final class Tuning {
    /** The names, each between blanks. */
    static final String NAMES = load();

    private static String load() {
      try (InputStream in = Tuning.class.getResourceAsStream("ignored-options.txt")) {
        byte[] bytes = Objects.requireNonNull(in).readAllBytes();
        StringBuilder names = new StringBuilder(" ");
        for (String line : new String(bytes, StandardCharsets.UTF_8).split("\n", -1)) {
          if (!line.startsWith("#")) {
            names.append(line).append(' ');
          }
        }
        return names.toString();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
