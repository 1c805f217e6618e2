package cleave.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What only a whole process shows: exit codes, signals and pipes. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MainTest {
  /** Asks for two factors of the prime 2^127 - 1. */
  private static final String ENDLESS_QUERY =
      """
      (declare-const a (_ BitVec 96))
      (declare-const b (_ BitVec 96))
      (assert (= (bvmul ((_ zero_extend 96) a) ((_ zero_extend 96) b))
                 (_ bv170141183460469231731687303715884105727 192)))
      (check-sat)
      """;

  private Process process;

  private void start(String... flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.add(Main.class.getName());
    command.addAll(List.of(flags));
    process = new ProcessBuilder(command).start();
  }

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  private void send(String commands) throws IOException {
    process.outputWriter().write(commands);
    process.outputWriter().flush();
  }

  private String receive() throws IOException {
    return process.inputReader().readLine();
  }

  @Test
  void answersWhileTheInputStaysOpen() throws Exception {
    start("-smt2", "-in");
    send("(declare-const p Bool)(assert p)(check-sat)");
    assertEquals("sat", receive());
    send("(assert (not p))(check-sat)");
    assertEquals("unsat", receive());
    send("(exit)");
    assertEquals(0, process.waitFor());
  }

  @Test
  void truncatedInputIsAnError() throws Exception {
    start();
    send("(assert (and true");
    process.outputWriter().close();
    assertTrue(receive().startsWith("(error"));
    assertEquals(1, process.waitFor());
  }

  @Test
  void missingFileIsReportedOnStandardError() throws Exception {
    start("no-such-file.smt2");
    assertNull(receive());
    assertTrue(process.errorReader().readLine().startsWith("cleave: no-such-file.smt2"));
    assertEquals(2, process.waitFor());
  }

  @Test
  void timeLimitOfZ3EndsAnIdleRun() throws Exception {
    start("-in", "-T:1");
    assertEquals("timeout", receive());
    assertNull(receive());
    assertEquals(0, process.waitFor());
  }

  @Test
  void timeLimitSetByTheScriptEndsAQuery() throws Exception {
    start();
    send("(set-option :tlimit 1000)" + ENDLESS_QUERY);
    assertEquals(124, process.waitFor());
  }

  @Test
  void terminationEndsAQuery() throws Exception {
    start();
    send("(echo \"ready\")" + ENDLESS_QUERY);
    assertTrue(receive().contains("ready"));
    process.toHandle().destroy();
    assertEquals(128 + 15, process.waitFor());
  }

  @Test
  void closedOutputEndsTheRun() throws Exception {
    start();
    process.getInputStream().close();
    send("(check-sat)");
    assertEquals(141, process.waitFor());
  }
}
