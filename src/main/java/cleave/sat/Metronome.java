package cleave.sat;

import cleave.util.IntList;
import org.jspecify.annotations.Nullable;

/** The solver's deterministic clock, which calls its {@link Companion} at fixed points of work. */
final class Metronome {
  // What an assignment and a literal of conflict analysis cost beside their ticks.
  private static final int WORK_PER_PROPAGATION = 4;
  private static final int WORK_PER_ANALYZED = 4;

  /** Whether there was a beat since the companion's last rest. */
  boolean isRestDue;

  private final Propagator propagator;
  private final Theories theories;
  private long analyzed;
  private @Nullable Companion companion;
  private long nextBeat;

  Metronome(Propagator propagator, Theories theories) {
    this.propagator = propagator;
    this.theories = theories;
  }

  void setCompanion(@Nullable Companion next) {
    companion = next;
    nextBeat = next == null ? 0 : next.nextBeat();
  }

  long work() {
    return propagator.ticks
        + theories.ticks
        + WORK_PER_PROPAGATION * propagator.propagations
        + WORK_PER_ANALYZED * analyzed;
  }

  void noteAnalysis(int variables) {
    analyzed += variables;
  }

  void show(IntList clause, int glue) {
    if (companion != null) {
      companion.learnt(clause, glue);
    }
  }

  void show(int[] clause, int glue) {
    if (companion != null) {
      companion.learnt(IntList.of(clause), glue);
    }
  }

  void tick() {
    if (companion != null && work() >= nextBeat) {
      isRestDue = true;
      companion.beat();
      nextBeat = companion.nextBeat();
    }
  }

  void rest() {
    isRestDue = false;
    if (companion != null) {
      companion.rest();
    }
  }
}
