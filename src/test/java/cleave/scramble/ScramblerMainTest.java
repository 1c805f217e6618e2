package cleave.scramble;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.option.Options;
import cleave.shell.Interpreter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScramblerMainTest {
  private static final String SCRIPT =
      """
      (set-info :status sat)
      (set-logic ALL)
      (declare-sort U 0)
      (define-sort Map (K) (Array K Int))
      (declare-datatypes ((Seq2 1)) ((par (T) ((nil) (cons (head T) (tail (Seq2 T)))))))
      (declare-const |a b| Int)
      (declare-const x1 Int)
      (declare-fun m () (Map U))
      (declare-fun u () U)
      (declare-const list (Seq2 Int))
      (declare-const v (_ BitVec 4))
      (define-fun twice ((x1 Int)) Int (+ x1 x1))
      (assert (! (< 0 |a b| x1 5) :named ordered))
      (assert (and (! (>= (twice x1) 8) :named large) (or large (not ordered))))
      (assert (let ((x1 |a b|) (|a b| x1)) (> |a b| x1)))
      (assert (= (select m u) (let ((abs (abs (- 3)))) abs)))
      (assert (and ((_ is cons) list) (is-nil (tail list)) (distinct list (as nil (Seq2 Int)))))
      (assert (= x1 (match list ((nil 0) ((cons x1 rest) x1)))))
      (assert (and (bvult v (_ bv5 4)) (bvsge ((_ extract 2 0) v) #b011)))
      (check-sat)
      (push 1)
      (assert (> (- (head list) |a b|) 3))
      (check-sat)
      (pop 1)
      (check-sat-assuming ((not large)))
      (assert (= v #x3))
      (check-sat)
      """;

  @Test
  void answersStayTheSame() throws IOException {
    assertEquals("sat\nunsat\nunsat\nsat\n", solve(SCRIPT));
    for (int seed = 0; seed < 25; seed++) {
      assertEquals(solve(SCRIPT), solve(scramble(SCRIPT, "-seed " + seed)), "seed " + seed);
    }
  }

  @Test
  void theSeedFixesTheBytes() {
    assertEquals(scramble(SCRIPT, "-seed 7"), scramble(SCRIPT, "-seed 7"));
    assertNotEquals(scramble(SCRIPT, "-seed 7"), scramble(SCRIPT, "-seed 8"));
  }

  @Test
  void namesAndStatusAreGone() {
    String scrambled = scramble(SCRIPT, "-seed 3");
    for (String word :
        List.of(":status", "a b", "twice", "ordered", "cons ", "Seq2", "Map", "rest")) {
      assertFalse(scrambled.contains(word), word);
    }
  }

  @Test
  void seedZeroOnlyRenames() {
    assertEquals(
        """
        (set-option :print-success false)
        (declare-fun x1 (Int) Int)
        (assert (forall ((x2 Int)) (! (< (x1 x2) (+ x2 1)) :pattern ((x1 x2)))))
        (declare-const x3 String)
        (assert (= x3 "f s"))
        """,
        scramble(
            "(declare-fun f (Int) Int) (assert (forall ((n Int)) (! (< (f n) (+ n 1)) :pattern"
                + " ((f n))))) (declare-const s String) (assert (= s \"f s\")) ; comment",
            "-seed 0"));
  }

  @Test
  void everyKindOfOrderChanges() {
    assertEquals(Set.of("(assert (< 1 2))", "(assert (> 2 1))"), variants("(assert (< 1 2))"));
    assertEquals(Set.of("(assert (= 1 2))", "(assert (= 2 1))"), variants("(assert (= 1 2))"));
    assertEquals(2, variants("(assert true) (assert false)").size());
    assertEquals(2, variants("(declare-const p Bool) (declare-fun n () Int)").size());
    assertEquals(1, variants("(assert true) (push 1) (assert (=> false true))").size());
    assertEquals(1, variants("(set-logic QF_IDL) (assert (<= (- a b) 2))").size());
  }

  @Test
  void tracksAddTheirCommands() throws IOException {
    String script = "(declare-const p Bool) (assert p) (assert (! (not p) :named no)) (check-sat)";
    assertEquals("unsat\n(smtcomp1 x2)\n", solve(scramble(script, "-seed 0 -gen-unsat-core true")));
    String model = scramble("(check-sat) (get-model)", "-seed 1 -gen-model-val true");
    assertTrue(model.endsWith("(set-option :produce-models true)\n(check-sat)\n(get-model)\n"));
    assertEquals("(check-sat)\n", scramble("(check-sat)", "-incremental true"));
  }

  @Test
  void depthIsNoLimit() {
    int depth = 100_000;
    String deep = "(assert " + "(let ((a b)) (not ".repeat(depth) + "a" + "))".repeat(depth) + ")";
    assertTrue(scramble(deep, "-seed 1").contains("(not x1))"));
  }

  @Test
  void badUseIsReported() {
    assertEquals(2, exitCode("", "-seed -1"));
    assertEquals(2, exitCode("", "-incremental yes"));
    assertEquals(2, exitCode("", "-unknown 1"));
    for (String script :
        List.of("(assert (let))", "(assert true", "()", "(declare-fun 3 () Int)")) {
      assertEquals(1, exitCode(script, "-seed 1"), script);
    }
  }

  private static Set<String> variants(String script) {
    return IntStream.rangeClosed(1, 20)
        .mapToObj(seed -> scramble(script, "-incremental true -seed " + seed).strip())
        .collect(Collectors.toSet());
  }

  private static String scramble(String script, String flags) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertEquals(0, ScramblerMain.run(List.of(flags.split(" ")), bytes(script), out, System.err));
    return out.toString(UTF_8);
  }

  private static int exitCode(String script, String flags) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return ScramblerMain.run(
        List.of(flags.split(" ")), bytes(script), nowhere, new PrintStream(nowhere, true, UTF_8));
  }

  private static String solve(String script) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Interpreter interpreter = new Interpreter(new Options(), out, out)) {
      interpreter.run(bytes(script));
    }
    return out.toString(UTF_8);
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
