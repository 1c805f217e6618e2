package cleave.partition;

import cleave.engine.SearchView;
import cleave.util.IntList;
import java.util.Arrays;
import java.util.SplittableRandom;

/** How the atoms of a cube are chosen among those of a source. */
enum Selection {
  /** By the heuristic that is specific to the source. */
  SPEC,
  /** Uniformly at random. */
  RAND;

  /** Takes {@code count} of the literals that the source has collected. */
  int[] pick(
      int count, IntList literals, AtomSource source, SearchView view, SplittableRandom random) {
    if (this == SPEC) {
      return Arrays.copyOf(source.rank(literals, view), count);
    }
    int[] picked = new int[count];
    for (int i = 0; i < count; i++) {
      int position = random.nextInt(literals.size());
      picked[i] = literals.get(position);
      literals.swapRemove(position);
    }
    return picked;
  }
}
