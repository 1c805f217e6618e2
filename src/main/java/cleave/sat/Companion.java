package cleave.sat;

import cleave.util.IntList;

/** Follows a search on its thread, on behalf of other searches. */
public interface Companion {
  /** Shown each learnt clause and theory lemma. The list is reused. */
  void learnt(IntList clause, int glue);

  /**
   * Called at fixed points of the {@link SatSolver#work}, even in the middle of a theory's turn. It
   * may block, but must leave the solver alone.
   */
  void beat();

  /** The work at which the next beat is due. */
  long nextBeat();

  /** Called after a beat, at the next fixed point of propagation. It may add lemmas. */
  void rest();
}
