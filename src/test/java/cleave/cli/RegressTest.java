package cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import cleave.shell.Interpreter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every script under {@code regress/}, with models checked. docs/testing.md has the format.
 */
class RegressTest {
  static List<Path> scripts() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("regress"))) {
      return files.filter(file -> file.toString().endsWith(".smt2")).sorted().toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("scripts")
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void printsWhatItExpects(Path file) throws IOException {
    byte[] script = Files.readAllBytes(file);
    String text = new String(script, StandardCharsets.UTF_8);
    List<String> expected = directives(text, "EXPECT");
    assertFalse(expected.isEmpty(), file + " expects nothing");
    List<String> flags = new ArrayList<>(List.of("--check-models"));
    directives(text, "FLAGS").forEach(line -> flags.addAll(List.of(line.strip().split(" +"))));
    Invocation invocation = Invocation.parse(flags.toArray(String[]::new));

    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (var interpreter =
        new Interpreter(invocation.options(), output, OutputStream.nullOutputStream())) {
      interpreter.run(new ByteArrayInputStream(script));
      assertEquals(expected, output.toString(StandardCharsets.UTF_8).lines().toList(), "" + file);
      String exit = directives(text, "EXIT").stream().findFirst().orElse("0");
      assertEquals(exit, "" + Main.exitCode(interpreter).number(), "exit code of " + file);
    }
  }

  /** What follows "; NAME: " on each line that starts so. */
  private static List<String> directives(String text, String name) {
    String prefix = "; " + name + ":";
    return text.lines()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()).replaceFirst("^ ", ""))
        .toList();
  }
}
