package cleave.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The quick, seeded counterpart of a Jazzer run: damages the scripts of the command language. */
class MutatedScriptsTest {
  private static final int MUTANTS = 2000;

  @Test
  void noDamageCrashesTheReader() throws IOException {
    List<List<String>> scripts = scripts();
    assertFalse(scripts.isEmpty());
    Random random = new Random(5);
    for (int i = 0; i < MUTANTS; i++) {
      List<String> tokens = new ArrayList<>(pick(scripts, random));
      for (int edits = 1 + random.nextInt(8); edits > 0; edits--) {
        mutate(tokens, pick(scripts, random), random);
      }
      String mutant = String.join("", tokens);
      assertDoesNotThrow(
          () -> ReaderFuzzing.fuzzerTestOneInput(mutant.getBytes(ISO_8859_1)), mutant);
    }
  }

  /** Most edits keep the parentheses balanced, so that they get past the reader to the parser. */
  private static void mutate(List<String> tokens, List<String> donor, Random random) {
    int at = random.nextInt(tokens.size());
    String other = pick(random.nextBoolean() ? tokens : donor, random);
    int kind = random.nextInt(12);
    if (kind == 0) {
      tokens.set(at, other);
    } else if (kind == 1) {
      tokens.add(at, Character.toString(random.nextInt(256)));
    } else if (kind == 2) {
      tokens.add(at, " () ");
    } else if (isWord(other) && isWord(tokens.get(at))) {
      tokens.set(at, kind == 3 ? "" : kind == 4 ? "(" + other + ")" : other);
    } else if (isWord(other)) {
      tokens.add(at, " " + other + " ");
    }
  }

  private static boolean isWord(String token) {
    return !token.isBlank() && !token.equals("(") && !token.equals(")");
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<List<String>> scripts() throws IOException {
    List<List<String>> scripts = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("regress", "language"))) {
      for (Path file : files.sorted().toList()) {
        String text = Files.readString(file, ISO_8859_1).replaceAll("(?m)^;.*\n", "");
        scripts.add(List.of(text.split("(?<=[()\\s])|(?=[()\\s])")));
      }
    }
    return scripts;
  }
}
