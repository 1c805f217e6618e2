package cleave.partition;

import cleave.sat.Lit;
import java.util.ArrayList;
import java.util.List;

/** How chosen literals become partitions. */
sealed interface PartitionType {
  /** How many literals the next step needs. */
  int cubeSize(Partitioning made);

  /** Adds partitions over literals of different atoms; false if these can give none. */
  boolean makePartitions(int[] literals, Partitioning made);

  /** Cube and conquer: every combination of signs, all at once. */
  record Cube() implements PartitionType {
    @Override
    public int cubeSize(Partitioning made) {
      return floorLog2(made.target());
    }

    @Override
    public boolean makePartitions(int[] literals, Partitioning made) {
      List<int[]> cubes = new ArrayList<>();
      for (int flips = 0; flips < made.target(); flips++) {
        cubes.add(flip(literals, flips));
      }
      made.closeWithCubes(cubes);
      return true;
    }
  }

  /**
   * Scattering with cubes of one size.
   *
   * @param size literals in a cube; 0 for log2 of the number of partitions, rounded down
   */
  record Scatter(int size) implements PartitionType {
    @Override
    public int cubeSize(Partitioning made) {
      return size > 0 ? size : floorLog2(made.target());
    }

    @Override
    public boolean makePartitions(int[] literals, Partitioning made) {
      return scatter(literals, made);
    }
  }

  /**
   * Scattering into parts of about equal size, as in OpenSMT: with k partitions to go, a cube of d
   * literals takes 2^-d of the rest, and d makes that nearest to 1/k.
   */
  record BalancedScatter() implements PartitionType {
    @Override
    public int cubeSize(Partitioning made) {
      int k = made.target() - made.size();
      int d = floorLog2(k);
      // 1/k lies in (2^-(d+1), 2^-d], whose midpoint is 3 / 2^(d+2).
      return 3 * k > 4 << d ? d + 1 : d;
    }

    @Override
    public boolean makePartitions(int[] literals, Partitioning made) {
      return scatter(literals, made);
    }
  }

  /**
   * Scatters one cube. A source may offer the same literals again, and their partition would be
   * empty, so signs are flipped until the cube is new.
   */
  private static boolean scatter(int[] literals, Partitioning made) {
    int variants = Math.min(made.size() + 1, 1 << Math.min(literals.length, Integer.SIZE - 2));
    for (int flips = 0; flips < variants; flips++) {
      int[] cube = flip(literals, flips);
      if (!made.subsumes(cube)) {
        made.scatter(cube);
        return true;
      }
    }
    return false;
  }

  /** A copy in which literal i is negated if bit i of {@code flips} is set. */
  private static int[] flip(int[] literals, int flips) {
    int[] cube = literals.clone();
    for (int bits = flips; bits != 0; bits &= bits - 1) {
      int position = Integer.numberOfTrailingZeros(bits);
      cube[position] = Lit.not(cube[position]);
    }
    return cube;
  }

  private static int floorLog2(int number) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(number);
  }
}
