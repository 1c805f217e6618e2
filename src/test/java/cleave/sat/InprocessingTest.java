package cleave.sat;

import static cleave.sat.Lit.not;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.util.Cancellation;
import cleave.util.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InprocessingTest {
  /**
   * Gates, constraints and assumptions keep arriving on variables that may have been eliminated.
   */
  @Test
  void growingCircuitsKeepTheirAnswersAndModels() {
    Statistics totals = new Statistics();
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      SatSolver solver = SatSolverTest.solverWith(8, seed);
      List<int[]> all = new ArrayList<>();
      for (int round = 0; round < 5; round++) {
        List<int[]> clauses = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
          addGate(solver, random, clauses);
        }
        for (int i = 0; i < 3; i++) {
          clauses.add(literals(solver, random, 2 + random.nextInt(2)));
        }
        clauses.forEach(solver::addClause);
        all.addAll(clauses);
        solver.scheduleInprocessing();
        SatSolverTest.check(solver, all, literals(solver, random, random.nextInt(4)));
      }
      solver.report(totals);
    }
    assertTrue(totals.count("sat.eliminated-variables") > 1000);
  }

  @Test
  void vivifiedClausesKeepTheAnswers() {
    Statistics totals = new Statistics();
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      SatSolver solver = SatSolverTest.solverWith(36, seed);
      List<int[]> all = new ArrayList<>();
      for (int i = 0; i < 135; i++) {
        all.add(literals(solver, random, 3));
      }
      all.forEach(solver::addClause);
      for (int round = 0; round < 8; round++) {
        SatSolverTest.check(solver, all, literals(solver, random, 3));
        solver.scheduleInprocessing();
      }
      solver.report(totals);
    }
    assertTrue(totals.count("sat.vivified-clauses") > 20);
  }

  /** Wherever the stop request lands, no clause is lost. */
  @Test
  void anInterruptedEliminationLeavesTheFormulaWhole() throws InterruptedException {
    for (int delay = 0; delay < 20; delay++) {
      Random random = new Random(delay);
      SatSolver solver = SatSolverTest.solverWith(100, 0);
      List<int[]> all = new ArrayList<>();
      for (int i = 0; i < 5000; i++) {
        addGate(solver, random, all);
      }
      all.forEach(solver::addClause);
      solver.scheduleInprocessing();
      Cancellation cancellation = new Cancellation();
      Thread search = new Thread(() -> solver.solve(new int[0], cancellation));
      search.start();
      Thread.sleep(delay);
      cancellation.request();
      search.join();
      SatSolverTest.check(solver, all, new int[0]);
    }
  }

  private static int[] literals(SatSolver solver, Random random, int count) {
    return Cnf.randomLiterals(random, solver.variableCount() - 1, count);
  }

  private static void addGate(SatSolver solver, Random random, List<int[]> clauses) {
    int[] in = literals(solver, random, 3);
    int out = Lit.positive(solver.newVariable());
    int kind = random.nextInt(4);
    if (kind == 0) {
      clauses.add(new int[] {not(out), in[0]});
      clauses.add(new int[] {not(out), in[1]});
      clauses.add(new int[] {out, not(in[0]), not(in[1])});
      return;
    }
    // A multiplexer, which is an equivalence or an exclusive or for suitable branches.
    int otherwise = kind == 1 ? in[1] : kind == 2 ? not(in[1]) : in[2];
    for (int flip = 0; flip < 2; flip++) {
      clauses.add(new int[] {not(in[0]), not(in[1] ^ flip), out ^ flip});
      clauses.add(new int[] {in[0], not(otherwise ^ flip), out ^ flip});
    }
  }
}
