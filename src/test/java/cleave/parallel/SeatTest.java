package cleave.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cleave.engine.Answer;
import cleave.engine.Engine;
import cleave.engine.SearchObserver;
import cleave.engine.SearchView;
import cleave.partition.Partition;
import cleave.preprocess.Problem;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Symbol;
import cleave.term.Term;
import cleave.term.TermFactory;
import cleave.util.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeatTest {
  private static final int HOLES = 6;

  private final Cancellation never = new Cancellation();
  private final Problem problem = pigeonholes();

  @Test
  void aSearchThatAcceptsNoLemmasFollowsThePathOfALoneOne() {
    Engine alone = new Engine(problem, 0);
    alone.solve(never);
    assertEquals(alone.work(), workAfterAnotherSearch(false));
    assertTrue(workAfterAnotherSearch(true) < alone.work());
  }

  private long workAfterAnotherSearch(boolean accepts) {
    Exchange exchange = new Exchange(batch -> {});
    Seat sender = new Seat(1, Turns.FREE, never);
    Seat reader = new Seat(0, Turns.FREE, never);
    sender.connect(exchange.join(), Exchange.maxGlue(2));
    reader.connect(exchange.join(), Exchange.maxGlue(2));
    sender.solve(new Engine(problem, 1), Partition.WHOLE, never, null);
    SearchObserver observer =
        new SearchObserver() {
          @Override
          public boolean afterDecision(SearchView view) {
            return false;
          }

          @Override
          public boolean acceptsLemmas() {
            return accepts;
          }
        };
    Engine engine = new Engine(problem, 0);
    assertEquals(Answer.UNSAT, reader.solve(engine, Partition.WHOLE, never, observer).answer());
    return engine.work();
  }

  private static Problem pigeonholes() {
    TermFactory terms = new TermFactory();
    List<Term> clauses = new ArrayList<>();
    Term[][] sits = new Term[HOLES + 1][HOLES];
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
      String name = "p" + pigeon + "h";
      Arrays.setAll(
          sits[pigeon], hole -> terms.apply(Symbol.declared(name + hole, List.of(), Sort.BOOL)));
      clauses.add(terms.make(Op.OR, sits[pigeon]));
      for (int other = 0; other < pigeon; other++) {
        for (int hole = 0; hole < HOLES; hole++) {
          Term one = terms.make(Op.NOT, sits[pigeon][hole]);
          clauses.add(terms.make(Op.OR, one, terms.make(Op.NOT, sits[other][hole])));
        }
      }
    }
    return Problem.of(clauses, List.of());
  }
}
