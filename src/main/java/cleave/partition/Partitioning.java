package cleave.partition;

import java.util.Arrays;
import java.util.List;

/**
 * The partitions that one partitioning solver has made. They are pairwise disjoint, and once the
 * partitioning is complete they cover every assignment to their atoms, whatever the problem.
 */
public final class Partitioning {
  private static final int[] NO_LITERALS = {};

  private final int target;

  /** Only ever appended to, so that scattered partitions can share its prefixes. */
  private final int[][] cubes;

  private int size;
  private boolean scattered = true;
  private boolean complete;

  public Partitioning(int target) {
    this.target = target;
    this.cubes = new int[target][];
  }

  public int size() {
    return size;
  }

  public boolean isComplete() {
    return complete;
  }

  /** Whether each partition lies outside the cubes of those before it. */
  public boolean isScattered() {
    return scattered;
  }

  /** The cube of each partition so far. */
  public List<int[]> cubes() {
    return firstCubes(size);
  }

  /** Catches up with a copy that has gone on elsewhere. */
  public void extendTo(Partitioning copy) {
    if (!extendTo(copy.cubes(), copy.scattered, copy.complete)) {
      throw new IllegalArgumentException("not a later state of this partitioning");
    }
  }

  /** False, having changed nothing, if this partitioning cannot grow into the one described. */
  public boolean extendTo(List<int[]> later, boolean isScattered, boolean isComplete) {
    int count = later.size();
    boolean fits = size <= count && count <= target && (!complete || (isComplete && count == size));
    if (isScattered) {
      // It is complete when its last partition is all the rest.
      fits &=
          scattered
              && (isComplete ? count > 0 && later.get(count - 1).length == 0 : count < target);
    } else {
      fits &= isComplete && count > 0 && (size == 0 || !scattered);
    }
    for (int i = 0; fits && i < size; i++) {
      fits = Arrays.equals(cubes[i], later.get(i));
    }
    if (fits) {
      for (; size < count; size++) {
        cubes[size] = later.get(size);
      }
      scattered = isScattered;
      complete = isComplete;
    }
    return fits;
  }

  public Partition get(int number) {
    assert number < size;
    return new Partition(cubes[number], firstCubes(scattered ? number : 0));
  }

  /** Makes all that no partition covers yet the last partition. */
  public void closeWithRest() {
    assert !complete;
    cubes[size++] = NO_LITERALS;
    complete = true;
  }

  /** All that no partition covers yet. Its negated cubes are the paper's blocking lemmas. */
  Partition rest() {
    assert !complete;
    return new Partition(NO_LITERALS, firstCubes(size));
  }

  int target() {
    return target;
  }

  /** Gives away the part of the rest in which the cube holds. */
  void scatter(int[] cube) {
    cubes[size++] = cube;
    if (size == target - 1) {
      closeWithRest();
    }
  }

  /** Makes all partitions at once, from the leaves of a decision tree. */
  void closeWithCubes(List<int[]> leaves) {
    assert size == 0;
    for (int i = 0; i < leaves.size(); i++) {
      cubes[i] = leaves.get(i);
    }
    size = leaves.size();
    scattered = false;
    complete = true;
  }

  /** Whether a cube given away earlier has only literals of this one, leaving it nothing. */
  boolean subsumes(int[] cube) {
    int[] sorted = cube.clone();
    Arrays.sort(sorted);
    for (int i = 0; i < size; i++) {
      if (isSubset(cubes[i], sorted)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSubset(int[] literals, int[] sorted) {
    for (int literal : literals) {
      if (Arrays.binarySearch(sorted, literal) < 0) {
        return false;
      }
    }
    return true;
  }

  private List<int[]> firstCubes(int count) {
    return Arrays.asList(cubes).subList(0, count);
  }
}
