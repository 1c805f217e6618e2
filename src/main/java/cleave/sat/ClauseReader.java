package cleave.sat;

import java.util.ArrayList;
import java.util.List;

/** Read-only views of the clause database, for use outside the search. */
final class ClauseReader {
  private final Trail trail;
  private final Arena arena;
  private final Watches watches;

  ClauseReader(Trail trail, Clauses clauses) {
    this.trail = trail;
    this.arena = clauses.arena;
    this.watches = clauses.watches;
  }

  int[] openOccurrences() {
    int[] counts = new int[2 * trail.variables];
    for (int literal = 0; literal < counts.length; literal++) {
      int[] list = watches.lists[literal];
      for (int at = Watches.FIRST; at < list[Watches.END] && trail.values[literal] == 0; at += 2) {
        if (list[at + 1] == Watches.BINARY && trail.values[list[at]] <= 0) {
          counts[literal]++;
        }
      }
    }
    for (int clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.has(clause, Arena.REDUNDANT | Arena.GARBAGE) && !isSatisfied(clause)) {
        for (int i = 0; i < arena.size(clause); i++) {
          int literal = arena.literal(clause, i);
          counts[literal] += trail.values[literal] == 0 ? 1 : 0;
        }
      }
    }
    return counts;
  }

  List<int[]> learntClauses(int maxGlue) {
    List<int[]> found = new ArrayList<>();
    for (int i = 1; i < trail.endOf(0); i++) {
      found.add(new int[] {trail.literals[i]});
    }
    for (int literal = 0; literal < 2 * trail.variables; literal++) {
      int[] list = watches.lists[literal];
      for (int at = Watches.FIRST; at < list[Watches.END]; at += 2) {
        if (list[at + 1] == Watches.REDUNDANT_BINARY && literal < list[at]) {
          found.add(new int[] {literal, list[at]});
        }
      }
    }
    for (int clause = arena.settled; clause < arena.end; clause = arena.next(clause)) {
      boolean learnt = arena.has(clause, Arena.REDUNDANT) && !arena.has(clause, Arena.GARBAGE);
      if (learnt && arena.glue(clause) <= maxGlue) {
        found.add(arena.literals(clause));
      }
    }
    return found;
  }

  private boolean isSatisfied(int clause) {
    for (int i = 0; i < arena.size(clause); i++) {
      if (trail.values[arena.literal(clause, i)] > 0) {
        return true;
      }
    }
    return false;
  }
}
